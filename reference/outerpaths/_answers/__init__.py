"""The forms in which programs print their answers, a file to each."""
