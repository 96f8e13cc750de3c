"""What a refusal tells the user to do: each names the option that says what was only guessed."""

PICK_PATHS = "say which lines are paths with --paths REGEX"
PICK_HOPS = (
    "say where the hops are with --paths and named groups, such as "
    r"'(?P<request>\d+) (?P<source>\S+) (?P<target>\S+)'"
)
PICK_EITHER = f"{PICK_PATHS}, or for one hop a line name its groups source, target and request"
GIVE_FLOW = f"{PICK_HOPS}, or in Python pass a dictionary {{(request, u, v): amount}}"
WRITE_TABLE = "write a table headed request,source,target,amount"
NUMBER_REQUESTS = "say how the requests are numbered with --first-request 0 or 1"
