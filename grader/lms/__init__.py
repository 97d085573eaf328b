"""Rosters and gradebooks: who is in the class, and where their marks go."""

from grader.lms.matching import RosterMatch, match_roster
from grader.lms.roster import Roster, RosterRow, read_roster

__all__ = ["Roster", "RosterMatch", "RosterRow", "match_roster", "read_roster"]
