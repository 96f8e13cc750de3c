"""The tuned numbers of the search, with their reasons. None of them bears on the truth.

*Work* stands in for time, so that the search takes the same steps on every machine. It counts
the nodes that shortest-path searches reach, or what takes as long: a unit is about 0.1 µs
compiled, and 1.5 µs interpreted. `Settings` holds the numbers that tests vary too.
"""

from fractions import Fraction

# Sharing the work between the bound and the heuristics
TURN_WORK = 10_000  # what setting up a heuristic's turn takes
FRUITLESS = 4  # a heuristic's work that has found nothing counts so many times
TIGHT_HEAD_START = 4  # times the usual; the tree then has about as long as numba takes to load
WIDE_GAP, WIDE_SHARE = 0.015, 4  # such a gap is more likely to narrow from below
EASY_SIMPLEX = 4_000_000  # work; with more foreseen, the heuristics go first
MOST_CREDIT, IMPROVERS_CREDIT = 25_000_000, 4  # of that work; the improvers get so many times it
MANY_VARIABLES = 100_000  # from here on, the master would need a gigabyte and minutes
WORK_BETWEEN_PAUSES = 10_000_000  # of a slow master, in which the heuristics get their share
NARROW_GAP, MOST_BESIDE = 0.002, 70_000_000  # for annealing on a second core: some five seconds
PART_TURN = 2_000_000  # the work that each independent part gets at a time

# Serving everything. If that is possible the bound cannot fall, so the routers get most work.
OVERFULL = 4  # times the room, if all paths were like greedy's, which make detours
ROUTERS_START, ROUTERS_START_PER_NODE = 1_500_000, 100  # most instances that fit are routed by then
ROUTERS_SHARE, ROUTERS_PATIENCE = 16, 10  # times the bound's work, and the usual patience
ROUTERS_LAG = 20_000_000  # half a second, in which the SAT solver routes puzzles of side 30
MOST_FORMULA = 500_000  # a puzzle of side 70, which takes 4 s
SAT_SLICE = 1_000_000  # of work, between two looks at the clock
CONSTRAINT_WORK, PROPAGATION_WORK = 20, 2  # measured
SCANNED = 16  # literals for a unit of work; a propagation at a hub scans all of its edges
SAT_ROUND, ASSUMING = 6, 4  # slices; the others assume nothing, for instances with room to spare
RELAXED = 0.3  # of a core; to give up all of it loses too much propagation
LOW_DEGREE = 6  # as in a layered grid; nodes of higher degree may lie on too many squares
FIRST_PRESSURE, PRESSURE_GROWTH, LAST_PRESSURE = 0.3, 1.1, 3.0  # PathFinder's usual schedule
HISTORY_STEP, HOP_NOISE = 0.2, 0.01  # likewise; the noise spreads equal paths out
MOST_STALLED = 400  # sweeps without fewer overloads; no layered problem took 300 in all
WORK_FOR_LANDMARKS = 50_000  # units times nodes, from which they repay their searches
PER_HOP = 1.05  # that A* counts on; with 1.3 a sweep is quicker, but twice as many are needed

# The tree
CUT_ROUNDS = 4  # cutting gives way to branching once so many have closed less of the gap than this:
CUT_SHARE, ROOT_CUT_SHARE = Fraction(1, 20), Fraction(1, 50)
ROUNDS_BELOW_THE_ROOT, MASTER_OVER_SEPARATION = 2, 3  # there a branching gains more for its work
DIVE_DEPTH = Fraction(1, 4)  # of the gap; with sizes, deeper dives seldom beat the heuristics
PLAIN_SCALES = 2, 720  # short numbers, in which most optima of these programs can be written
MOST_CANDIDATES = 12  # for a branching; twice as many as are tried
RELIABLE, MOST_TRIALS = 2, 6  # trials until a demand's average is trusted, and for one box
MOST_VARIABLES_FOR_TRIALS = 10_000  # beyond, a trial takes as long as a branching
FIRST_SPLITS = 8  # without sizes most trees end by then, and trials would only slow them
FEW_DEMANDS = 30  # among more, small ones fill the gaps, and one edge matters little
MOST_IDLE_ROUTE, MOST_IDLE_CUT = 100, 12  # the solutions that each may sit out; cuts cost more
LIGHT = 1 - 1e-3  # a parity cut that is violated by less is not worth its row
LEAST_VIOLATION = 0.02  # likewise of a knapsack cut, over the root of its largest coefficient
MOST_FRACTIONAL = 10  # demands in a knapsack, all of whose subsets are listed
MOST_DENOMINATOR, MOST_VALUE = 12, 400  # the checker's table is as long as a cut's right side
CLUSTER_ROOMS = 1, 3  # an edge with more to spare is taken to have no limit
CLUSTER_PATIENCE = 10  # times the usual, where the lemma is wanted for a proof
LARGEST_CLUSTER = 0.5  # of all demands; a larger one is hardly easier than the whole
PROBE_BRANCHINGS = 8  # in the box of the clusters' solutions, which is nearly a point
CHEAP_PROOF = 20_000_000  # demands × edges × branchings, which the checker does in seconds

# The first-order method
ROUGH_ACCURACY = 5e-3  # nearly all useful routes are known by then
FINE_ACCURACY = 3e-4  # small beside the 0.1% or more that whole paths lose
STEPS_PER_PRICING = 40  # they take about as long as the pricing
MOST_PRICINGS = 60  # a 25 × 25 grid needs 35, and an outerplanar graph 10 to 15
PRICINGS_PER_PURGE = 5  # gives a new route time to attract an amount
KEPT_MARGIN = 0.04  # an idle route stays if it is dearer by less than this share of its worth
# The least weight of the newest prices in their average. With 0.15 outerplanar graphs take twice
# the pricings, and with 0.7 large grids take a quarter more.
LEAST_TRUST = 0.4
DISTRUSTED_GAP = 0.1  # the weight would fall to 0 at this gap
FULLNESS, FULLNESS_DECAY = 1.5, 0.95  # a surcharge on full edges, which matters only early on
LEAST_BALANCE = 3.0  # of primal against dual steps; only a start and a floor, as it adapts
NEGLIGIBLE, CLEARLY_SPLIT = 1e-3, 0.02  # amounts, at the method's accuracy
NODES_IN_THE_SIMPLEX = 16  # times the work: their rows are dense, and end cuts take more rounds

# Split paths at least length or congestion
NEW_ROUTES = 200  # from one pricing, and one more for each resource; more only slow the simplex
IDLE_ROUTES = 2  # times that many stay; with 1, planar graphs take twice the rounds
NOISE_BITS = 30  # in floats, a route that saves less of the longest one's price is no better
LEAST_SCALE = 1024  # of a length, in whose fractions the duals are rounded
MOST_PENALTY = 10**6  # in floats, times the longest path
SPREADING_TURNS = 120  # for 10,000 demands they take a second, and save several
STEEPNESS = 7.0  # of the prices of crowding; with 25, demands swing back and forth
SMOOTHING = 0.8  # the share of the best duals so far, in a second pricing
CROWDING_SHARE = 0.3  # of those prices, beside the duals, in the search for further routes

# Whole paths at least length or congestion
# In negotiation for short paths, the present factor starts at so many mean edge lengths. It grows
# by a share in each sweep, which is large at first so that some routing is found soon.
LEAST_PRESENT, FIRST_GROWTH, LEAST_GROWTH = 0.05, 0.5, 0.01
MOST_HISTORY_STEP = 0.5  # likewise in lengths; larger steps leave detours that last
SHORT_REROUTE_CHANCE = 0.3  # in a sweep, for a unit on no overloaded resource
MOST_SPLIT_WORK = 50_000_000  # of the linear program, before whole paths are tried all the same
MIP_NODES = 100  # HiGHS finds nearly all of its solutions at the root
FIRST_FIT, FIT_GROWTH = 10_000_000, 4  # work without any routing, before `fit` gets a turn
FIRST_TRIAL, TRIAL_GROWTH = 5_000_000, 3  # work on whether one congestion can be reached
CLOSE_TO_THE_BOUND = Fraction(1, 100)  # with sizes, it is not worth trying from further away
NARROW_SIDE = 3  # a side of the gap is bisected until it is so many times smaller

# Negotiation. A *light* worth is this quantile of those in doubt, and a *typical* one the median.
LIGHT_QUANTILE = 0.1
MOVABLE_UNITS = 3  # of one route, or unserved of one demand: the LP has placed the bulk
NEGOTIATED_LOSS = 0.2  # typical worths by which the LP may price out a demand that takes part
# The present factor goes from so many light worths to so many typical ones. Unit grids freeze
# at 0.2 to 0.35, and Steiner graphs at 0.5 to 0.65.
FIRST_PRESENT, LAST_PRESENT = 0.14, 0.6
RISE, FALL = 0.08, 0.04  # of history in a sweep, in present factors
PULL = 0.003  # of history back to the LP's price; gains 2% on Steiner graphs
REROUTE_CHANCE = 0.04  # in a sweep, for a unit on no overloaded resource
RETRY_CHANCE = 0.1  # likewise for an unserved unit, and for any in PathFinder
BASE_COST = 0.004  # of a hop, in light worths; unit weights like 0.01, and mixed ones 0.002
WARM_UP = 0.2  # the share of a run in which solutions are too poor to legalise
LEGALISING_SHARE = 0.1  # of a run's work, at most
CALM_SWEEPS = 20  # without an overload, after which nothing moves any more
SWEEP_WORK = 200  # numpy's overhead
WORK_AFTER_STOPPING = 3_000_000  # enough to legalise the paths of 200,000 local requests
FIRST_SWEEPS = 200  # on 200 nodes, short enough to need no machine code
MOST_SWEEPS = 1500  # 0.3 s on a 25 × 25 grid; a single run of 5,000 does no better
FIRST_RUN, FIRST_RUN_PER_UNIT = 150_000, 200  # work; at 100,000 nodes, some ten seconds
LONG_RUN, LONGEST_RUN = 3_000_000, 60_000_000  # a compiled run lasts as long as the loading

# Ejection and diving
EJECTED_LOSS = 1.0  # as for negotiation, but the LP says less about demands with sizes
EJECTION_WORK, MOST_EJECTION_WORK = 40_000, 20_000_000  # for each demand, and for one run
# A run draws its first temperature from this range, in typical worths times sizes, and cools by
# up to the factor. Its share of the LP's prices goes with it: a cold run only polishes its start.
COLDEST, HOTTEST, COOLING = 0.01, 0.4, 8
PRICE_SHARES = 0.1, 0.6
RUN_BESIDE = (0.2, 0.07), (0.7, 0.3)  # its first and last temperature, and likewise its share
CROWDING = 1.0  # what a path pays for each edge that lacks all its room, in typical worths
LENGTH_JITTER = 0.08  # on each edge's length, in typical worths
DIVED_SHARE, MOST_DIVED = 0.4, 500  # of the incumbent's routes, which a dive redoes
MOST_FIXED = 0.3  # of a solution's routes, at once
SURENESS = 1.5  # the power of its amount by which a route is ranked, beside its size
RANK_JITTER = 0.5  # the most by which chance raises a rank

# Shortest paths and flows
GREEDY_ON_A_FLOW = 20_000  # work; beyond, a flow is found sooner as a whole than path by path
MOST_SUCCESSIVE_PATHS = 100  # of a cheapest flow; for more, the simplex method is quicker
RELABELS_PER_NODE = 1 / 16  # in a round; with more, the flow strays and its paths get longer
FAILED_WORK_PER_NODE = 8  # what finding the components costs
LANDMARKS = 8  # at most; a grid in three dimensions needs four of its corners
EVEN_LENGTHS = 0.5  # the least length over the mean; with less, landmarks say little
LONG_PATH, WIDE_SEARCH = 30, 16  # hops, and nodes reached for each, as on a mesh
WORK_BEFORE_LANDMARKS = 10  # for each node, in such searches: a part of what landmarks cost
WORK_PER_SEARCH = 20  # a low guess
INTERPRETED = 10  # times the work, for a search in Python's integers, which cannot be compiled
OVERESTIMATE = 8  # of greedy's work by its first searches, which are the widest
WORK_BETWEEN_CHECKS = 50_000  # of the clock
ONCE_LOADED = 5  # times less work repays another compiled loop, once numba is loaded
ENTRIES_BEFORE_COMPILING = 150_000  # numpy's products then take as long as loading numba
MOST_LABELS = 20_000_000  # of a hierarchy: about 500 MB
PATHS_AT_ONCE = 2000  # hides numpy's overhead
MOST_NEW_ENTRIES = 2_000_000  # in the routes of one pricing: on a ring, each has thousands

# Fewest rounds. Weights are in hundredths of a hop.
IDLE_LOAD = 4  # average requests that an idle edge seems to carry, so that first paths are short
PIECES, MOST_PIECES = 16, 50_000  # into which the search cuts a route's paths, and all routes'
MOST_CELLS = 20_000_000  # resources times rounds, or pieces times hops: about 500 MB
WEIGHT_PER_HOP, WEIGHT_STEP = 15, 10  # of a piece, and for a move; heavier ones cause detours
MOVES_PER_PERIOD, FADING = 5000, 0.005  # the share of added weight that a period takes away
RELAXATION_START, RELAXATION_SHARE = 1_000_000, 0.3  # of displacement's work, which is quicker
PATIENT_MOVES = 1000  # for each piece, without a gain; or as many as there are pieces, if fewer
FIRST_MOVES = 0.1  # likewise, times the demands squared, before column generation is tried
PROVING_PATIENCE = 1000  # times as many moves, if a proof is wanted
MOST_COVERED = 40  # demands, for column generation over rounds
ROUND_WORK, COVERING_WORK = 2_000_000, 50_000_000  # for the best round, and for all of them
COLUMN_WORK = 100_000  # what the master and the setting up of such a search take

# Shortening
SHORTENING_SHARE = 5  # the search's work, over what shortening may add to it
LEAST_SHORTENING, SHORTENING_PER_PATH = 100_000, 30  # enough for real networks, without numba
LEAST_LENGTH_SEARCH = 5_000_000  # several times what SNDlib's networks take
LENGTH_TOLERANCE = Fraction(1, 200)  # the last part of the gap would take most of the time

# Seconds. These can only end a step, and never choose one.
GRACE = 0.3  # past the time limit, for turning what has been found into a solution
FIRST_GRACE, ORDINARY_SIZE = 4.0, 50_000  # for a first answer, up to so many edges and requests
CLOSING = 7e-6  # what the last rounding takes, for each edge and demand beyond that size
SHORTENING_GRACE = 0.5  # or else a share of the limit, which is larger if the user asks for it:
HOPS_GRACE_SHARE, LENGTH_GRACE_SHARE = 0.05, 0.15
FLOW_GRACE_SHARE = 0.25  # of the limit, as half a flow is worth nothing
SETTING_UP = 1e-5  # what shortening takes before its first search, for each edge and request
LOADING_SECONDS = 0.5  # of numba
CHECKING_SECONDS = 2e-6  # what the checker takes for each unit of a pricing's work
CHECKING_A_MESH = 4  # times less, as it has landmarks
END_CUT_WORK = 250  # such units for a cut, on the safe side: its reading cannot be stopped
