"""What people come to do. The window groups its pages by these, and first asks for one."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Job:
    """`example` is a study in assets/examples, and `page` the one that the job starts on."""

    title: str
    summary: str
    example: str
    page: str


REFRIGERANT = Job(
    "Choose a refrigerant",
    "Rank fluids and blends on your plant, or search for a new blend.",
    "example",
    "Refrigerants",
)
BLOWING_AGENT = Job(
    "Make a foam",
    "Rank blowing agents in your recipe, fresh and aged, fitted to your own foams.",
    "appliance-foam",
    "Blowing agents",
)
MOLECULE = Job(
    "Find a molecule",
    "Generate molecules, and sift them by GWP, PFAS rules and performance.",
    "discover-refrigerant",
    "Discover",
)
MEASUREMENTS = Job(
    "Use measurements",
    "Fit your laboratory's data, and see how much it narrows the results.",
    "ladder",
    "Fluid data",
)
JOBS = (REFRIGERANT, BLOWING_AGENT, MOLECULE, MEASUREMENTS)
