"""Pictures of instances and certificates, as SVG. Floats place things; they decide nothing."""

from outerpaths._draw.compose import draw, picture
from outerpaths._draw.opening import drawable, open_drawable

__all__ = ["draw", "drawable", "open_drawable", "picture"]
