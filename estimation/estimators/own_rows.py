"""Finding a molecule among the compounds that an estimator was fitted to, so as to leave it out."""

from collections import defaultdict
from collections.abc import Iterable

from estimation.identity.structure import Structure, without_stereo


class OwnRows:
    def __init__(self, smiles: Iterable[str]) -> None:
        self._by_flat_smiles: dict[str, list[tuple[int, str]]] = defaultdict(list)
        for index, text in enumerate(smiles):
            self._by_flat_smiles[without_stereo(text)].append((index, text))

    def of(self, structure: Structure) -> list[int]:
        """Its rows, and those that may be it because one of the two does not say E or Z."""
        flat = structure.smiles_without_stereo
        return [
            index
            for index, smiles in self._by_flat_smiles.get(flat, ())
            if structure.smiles in (smiles, flat) or smiles == flat
        ]
