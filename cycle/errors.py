"""The ways in which a fluid cannot run a cycle."""

from estimation.errors import OutOfRange


class NoCooling(OutOfRange):
    """The valve delivers no liquid for the evaporator to boil."""


class Unworkable(OutOfRange):
    """A pressure would have to rise through a valve, or heat flow from cold to warm."""
