"""The one search behind `solve`, `route --prove` and `certify`: branch, cut and price."""
