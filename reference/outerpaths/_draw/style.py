"""Colours and pens. A colour only ever repeats what a shape, a dash or a number says."""

from typing import NamedTuple


class Pen(NamedTuple):
    colour: str
    width: float
    dashes: str = ""


class Tint(NamedTuple):
    ground: str
    rim: str


FONTS = "Helvetica, Arial, Liberation Sans, DejaVu Sans, sans-serif"

PAPER = "#ffffff"
INK = "#1b1f24"
MUTED = "#57606a"
GREY = "#98a1ab"
FAINT = "#cfd5db"
EMPTY = "#f0f2f5"
BLUE = "#0b62a4"
SKY = "#7dbbe6"
PALE_BLUE = "#e1eefa"
AMBER = "#a35f00"
GOLD = "#ffc233"
PALE_AMBER = "#fff0c2"
ROSE = "#f3c1de"
RED = "#c8321e"
MAGENTA = "#c4007a"

# Colours for paths, after the colour-blind safe sets of Okabe and Ito and of Tol, each with
# the colour of text on it. None is the red of faults.
LANES = (
    ("#0072b2", PAPER),
    ("#e69f00", INK),
    ("#44aa99", INK),
    ("#882255", PAPER),
    ("#88ccee", INK),
    ("#f0e442", INK),
    ("#332288", PAPER),
    ("#ee99aa", INK),
    ("#117733", PAPER),
)

BACKGROUND_EDGE = Pen(GREY, 1.2)
REQUEST = Pen(BLUE, 1.4, "5 4")
NON_EDGE = Pen(RED, 2.2, "2 4")

FAULT = Tint("#fbd5cc", RED)
CUT = Tint(PALE_AMBER, AMBER)
LIMIT = Tint("#ffe08a", AMBER)
HIGHLIGHT = Tint(ROSE, MAGENTA)
