"""The report on one foam, with any others laid over its plots."""

from collections.abc import Sequence

from screener.foam.profile import FoamProfile
from screener.views import listing
from screener.views.conclusion import conclusion_on
from screener.views.documents import described, topics_of
from screener.views.foam import ageing_notes, ageing_table, foam_figures, temperature_table
from screener.views.methods import closing_sections
from screener.views.model import Document, Section, Text
from screener.views.plant import duty_text
from screener.views.trials import trial_sections


def foam_document(profiles: Sequence[FoamProfile]) -> Document:
    profile, figures = profiles[0], foam_figures(profiles)
    detail, results = described(profile.result, profile.options), [item.result for item in profiles]
    heading = (Text(detail.caption.replace("\n", ", ")), Text(duty_text(profile.duty)))
    by_temperature, ageing = temperature_table(profile), ageing_table(profile)
    *warm, aged = figures.values()
    sections = (
        Section("", (*heading, *filter(None, [detail.drawing]), *detail.sections[0].blocks)),
        Section("Against temperature", (by_temperature, *warm), new_page=True),
        Section("Ageing", (*ageing_notes(profile), ageing, aged)),
        *trial_sections(results),
        *detail.sections[1:],
        *closing_sections(*topics_of(results), "foam"),
    )
    flat = listing.flat_table(results)
    sheets = {"Results": flat, "Temperature": by_temperature, "Ageing": ageing}
    conclusion = conclusion_on(results, profile.duty, profile.options)
    document = Document(f"{profile.result.name}: foam", sections, flat, sheets, conclusion)
    return document.first_on_screen()
