"""The names by which users choose a tier, a method and a fit."""

TIERS = ("A", "B", "C", "D", "reference")
METHODS = ("fitted", "ambrose", "joback", "lydersen", "lydersen-ici")
TB_METHODS = ("broad", "narrow")
CONDUCTIVITY_METHODS = ("regression", "chapman-cowling", "ely-hanley", "chung", "eucken")
KIJ_RANGE = (-0.5, 0.5)
REFERENCE_STATES = ("iir", "ashrae", "nbp")
# Each with the kind of data that it takes.
FITS = {
    **dict.fromkeys(("antoine", "extended-antoine", "wagner", "wu"), "vapour-pressure"),
    "guided-wagner": "vapour-pressure",
    **dict.fromkeys(("rackett", "tait", "dohrn", "martin-hou", "martin-hou-r134a"), "density"),
    "heat-capacity": "frequencies",
    **dict.fromkeys(("conductivity-pressure", "conductivity-linear", "dymond"), "conductivity"),
    **dict.fromkeys(("permittivity-density", "permittivity-pressure"), "permittivity"),
    **dict.fromkeys(("vedam", "kirkwood"), "permittivity"),
    "kij": "vle",
}
