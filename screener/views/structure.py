"""A molecule's drawing, with the atom numbers that group tables and refusals cite."""

from collections.abc import Mapping, Sequence
from typing import Any

from rdkit import Chem, rdBase
from rdkit.Chem.Draw import rdMolDraw2D

from screener.core.result import Result
from screener.settings.metrics import METRICS
from screener.views.model import Drawing, Gallery, Picture
from screener.views.numbers import headline_cell

_SHADE = (1.0, 0.85, 0.55)


def _drawing(smiles: str, carbons: list[int], is_numbered: bool) -> Drawing:
    """The carbons that make it PFAS by any definition are shaded, with their fluorines."""
    drawer = rdMolDraw2D.MolDraw2DSVG(240, 130)
    options = drawer.drawOptions()
    options.useBWAtomPalette()
    options.clearBackground = False
    options.annotationFontScale = 0.7
    options.fixedBondLength = 38
    options.minFontSize = 12
    options.setHighlightColour(_SHADE)
    with rdBase.BlockLogs():
        mol = Chem.MolFromSmiles(smiles)
        for atom in mol.GetAtoms() if is_numbered else ():
            atom.SetProp("atomNote", str(atom.GetIdx() + 1))
        neighbours = (
            other for place in carbons for other in mol.GetAtomWithIdx(place).GetNeighbors()
        )
        shaded = carbons + [atom.GetIdx() for atom in neighbours if atom.GetSymbol() == "F"]
        rdMolDraw2D.PrepareAndDrawMolecule(drawer, mol, highlightAtoms=shaded)
    drawer.FinishDrawing()
    return Drawing(drawer.GetDrawingText())


def drawing_of(result: Result, is_numbered: bool = True) -> Drawing | None:
    """A blend's molecules stand side by side. None for a candidate that was not identified."""
    molecules = [result.smiles] if result.smiles else [share.smiles for share in result.composition]
    shaded, start = list[int](), 0
    for smiles, atoms in zip(molecules, result.ratings.pfas, strict=False):
        shaded += [start + place for place in {*atoms.oecd, *atoms.tsca}]
        start += Chem.MolFromSmiles(smiles).GetNumAtoms()
    return (
        _drawing(".".join(molecules), shaded, is_numbered and bool(result.smiles))
        if molecules
        else None
    )


def gallery(results: Sequence[Result], keys: Sequence[str], ranks: Mapping[Any, str]) -> Gallery:
    """`ranks` has each rank as it is shown."""

    def line(result: Result, key: str) -> str:
        cell, metric = headline_cell(result, key), METRICS[key]
        number = f"~{cell.text}" if cell.estimated else cell.text
        return f"{metric.label} {number} {metric.unit.symbol}".strip()

    return Gallery(
        tuple(
            Picture(
                drawing,
                f"#{ranks[result.rank]} {result.name}" if result.rank in ranks else result.name,
                tuple(line(result, key) for key in (*keys, "gwp")) if keys else (),
                result.position,
            )
            for result in results
            if (drawing := drawing_of(result, is_numbered=False))
        )
    )
