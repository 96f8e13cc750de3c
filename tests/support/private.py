"""The private names that tests use. When a module moves, only this file follows it."""

# ruff: noqa: F401

from outercheck import _aid as checker_aid
from outercheck import _arcs as checker_arcs
from outercheck import _both_ends as checker_both_ends
from outercheck import _bound as checker_bound
from outercheck import _box as checker_box
from outercheck import _budget as checker_budget
from outercheck import _climbs as checker_climbs
from outercheck import _digest as checker_digest
from outercheck import _distances as checker_distances
from outercheck import _elimination as checker_elimination
from outercheck import _format as checker_format
from outercheck import _landmarks as checker_landmarks
from outercheck import _merging as checker_merging
from outercheck import _minors as checker_minors
from outercheck import _pricing as checker_pricing
from outercheck import _searches as checker_searches
from outercheck import _sweeps as checker_sweeps
from outercheck import _targeted as checker_targeted
from outercheck import _variables as checker_variables
from outercheck import _work as checker_work
from outercheck._check import CLAIMS
from outercheck._numbers import LIMITS
from outerpaths._answers.opening import RawAnswer
from outerpaths._api import certifying
from outerpaths._api import jobs as api_jobs_module
from outerpaths._api.calling import with_keywords
from outerpaths._api.graphs import instance_of
from outerpaths._audit import judge as audit_judge
from outerpaths._audit import optimum as audit_optimum
from outerpaths._audit.certainty import confirm_refutation
from outerpaths._audit.claim import KINDS, Claim, Enclosure, thresholds_of
from outerpaths._audit.deciding import Effort
from outerpaths._audit.judge import judge
from outerpaths._audit.paths import sums
from outerpaths._audit.report import Submission
from outerpaths._audit.restating import rejected_certificate
from outerpaths._audit.table import workers
from outerpaths._audit.table.judging import run_job
from outerpaths._audit.table.results import quoted_for_cmd
from outerpaths._audit.wording import summary_of
from outerpaths._beyond import layers
from outerpaths._beyond.colouring import colour_tightly
from outerpaths._beyond.excess import round_with_excess
from outerpaths._beyond.methods import approximate
from outerpaths._beyond.rounding import round_sharply
from outerpaths._cli import output
from outerpaths._cli import tree as cli_tree
from outerpaths._cli.main import COMMANDS, main
from outerpaths._cli.output import Exit
from outerpaths._core import numbers
from outerpaths._core.claims import (
    Branch,
    Claims,
    Flow,
    Fork,
    KnapsackCut,
    Leaf,
    Lemma,
    LowerBound,
    Subdivision,
    gap,
    routing_of,
)
from outerpaths._core.clock import Clock
from outerpaths._core.encode import FORMAT, certificate_document, dumps, instance_document
from outerpaths._core.errors import InputError, InternalError
from outerpaths._core.errors import StoppedError as errors_StoppedError
from outerpaths._core.files import write_whole
from outerpaths._core.network import Network, Request, edge
from outerpaths._core.objectives import full_routing_of
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._core.seal import seal, seal_or_drop_proof
from outerpaths._core.threads import side_by_side
from outerpaths._draw import draw, picture, style
from outerpaths._draw.board import Board, widths
from outerpaths._draw.compose import MAX_CHARACTERS, MAX_NODES
from outerpaths._draw.faults import _shared_nodes
from outerpaths._draw.layout import Circle, Map, along, lay_out
from outerpaths._draw.room import Room
from outerpaths._draw.subject import Subject, read_subject
from outerpaths._draw.words import brief, clipped, width_of, wrapped
from outerpaths._formats import catalogue
from outerpaths._formats.catalogue import FORMATS, Lazy
from outerpaths._formats.meaning import fields
from outerpaths._formats.read import read_network
from outerpaths._formats.readers import graph6
from outerpaths._formats.readers.trees import tree_in
from outerpaths._formats.tables import cells, workbook
from outerpaths._formats.text import decoding
from outerpaths._formats.text.decoding import decode, read_bytes
from outerpaths._formats.text.exact_json import parse_json
from outerpaths._formats.text.messages import held_back
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.written_numbers import written_number
from outerpaths._formats.writers import write_network, write_unchecked
from outerpaths._fuzz import examples, hunt
from outerpaths._fuzz.examples import rounds
from outerpaths._fuzz.findings import Expectation
from outerpaths._fuzz.hunt import Hunt
from outerpaths._fuzz.process import MOST_OUTPUT, Execution, run_command
from outerpaths._fuzz.scope import Scope
from outerpaths._fuzz.steering import Steering
from outerpaths._graph import shortening
from outerpaths._graph.arcs import violated_arc
from outerpaths._graph.blocks import block_of_each_edge
from outerpaths._graph.components import components
from outerpaths._graph.dual import dual_tree
from outerpaths._graph.embedding import embed
from outerpaths._graph.forest import Forest
from outerpaths._graph.ratios import extreme_ratios
from outerpaths._graph.shortening import shortened
from outerpaths._lp import maximise as lp_maximise
from outerpaths._lp import proposals
from outerpaths._lp.elimination import SingularError
from outerpaths._lp.elimination import solve as elimination_solve
from outerpaths._lp.highs import Highs
from outerpaths._lp.maximise import maximise as maximise_maximise
from outerpaths._lp.program import Basis, Column, Program
from outerpaths._lp.program import StoppedError as program_StoppedError
from outerpaths._lp.proposals import Proposer
from outerpaths._options.declaring import as_flags
from outerpaths._options.drawing import DrawOptions
from outerpaths._options.fuzzing import HuntOptions
from outerpaths._options.judging import AnswerOptions, AuditOptions, CertifyOptions, RatioClaim
from outerpaths._options.patterns import read_pattern
from outerpaths._options.reading import Format, ReadOptions, Spelling, Writable
from outerpaths._options.searching import GenerateOptions, RouteOptions, SolveOptions, TreeOptions
from outerpaths._paper import palette
from outerpaths._paper.congestion import least_congested_tree
from outerpaths._paper.routes import without_loops
from outerpaths._paper.subtree import (
    APPENDIX_A,
    integer_subtree,
    rational_subtree,
    recursion,
)
from outerpaths._paper.tree_paths import round_in_tree, solve_tree_lp
from outerpaths._search import master, timetable, tuning
from outerpaths._search import moves as search_moves
from outerpaths._search.columns import Columns
from outerpaths._search.cuts.cut import NONE
from outerpaths._search.first_order import FirstOrder
from outerpaths._search.flow import is_one_flow, maximum_flow
from outerpaths._search.heuristics.displacement import Displacement
from outerpaths._search.heuristics.merging import merged
from outerpaths._search.heuristics.okamura_seymour import route_on_circle
from outerpaths._search.heuristics.sat import formula_size, sat_slices
from outerpaths._search.heuristics.whole_units import within_own_room
from outerpaths._search.incumbent import Incumbent
from outerpaths._search.machine import machine_code
from outerpaths._search.machine.graphs import graph_of
from outerpaths._search.machine.loops import column_totals, row_loads, shortest_path
from outerpaths._search.machine.machine_code import compiled
from outerpaths._search.model import Demand, Model, model_of
from outerpaths._search.packing import Packing
from outerpaths._search.plan import plan_for
from outerpaths._search.pricing.distances import Distances, Lengths
from outerpaths._search.pricing.pricer import Pricer
from outerpaths._search.proof import bound_of
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import StoppingCriterion
from outerpaths._search.timetable import Entry, Timetable, first_timetables
from outerpaths._search.tree import SearchTree
from outerpaths._search.tuning import FINE_ACCURACY, GRACE
from outerpaths._search.variables import Variables
from outerpaths._tasks import minimize as tasks_minimize_module
from outerpaths._tasks import solve as tasks_solve_module
from outerpaths._tasks import tree as tasks_tree
from outerpaths._tasks.fit import fit, undecided
from outerpaths._tasks.forests import congestion, partition
from outerpaths._tasks.generate import generate
from outerpaths._tasks.minimize import minimize
from outerpaths._tasks.route import route
from outerpaths._tasks.shorten import shorten, shorten_all
from outerpaths._tasks.solve import solve as solve_solve
from outerpaths._tasks.tree import tree as tree_tree
from outerpaths._tighten import exact as tighten_exact
from outerpaths._tighten.exact import LARGEST_BLOCK
from outerpaths.strategies import _examples, _families, _graphs
from outerpaths.strategies._graphs import GraphScope
from outerpaths.strategies._requests import RequestScope
from outerpaths.strategies._routable import Routed
from outerpaths.strategies._transcript import Transcript
from outerpaths.strategies._traps import trap
