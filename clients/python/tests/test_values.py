"""The edges' values, from every kind of graph."""

import io
from decimal import Decimal

import igraph
import networkx as nx
import numpy
import pandas
import scipy.sparse
from support import ClientTest

from coloring import InvalidRequest

EDGES = [(0, 1, 5), (1, 2, 0.1), (0, 3, 3), (2, 3, 0)]
HEAVIEST = [(0, 1, 5), (0, 3, 3), (1, 2, 0.1)]
PAIRS = [edge[:2] for edge in EDGES]
VALUES = [edge[2] for edge in EDGES]


def network(kind=nx.Graph, attribute="weight"):
    graph = kind()
    graph.add_weighted_edges_from(EDGES, attribute)
    return graph


def frame(column="weight"):
    return pandas.DataFrame(EDGES, columns=["source", "target", column])


class ValueTest(ClientTest):
    def assert_read(self, graph, weights=True, **options):
        """In one color every edge is a conflict, so the verdict lists them all with their values."""
        cost = self.client.verify(graph, dict.fromkeys(range(4), 0), weights=weights, **options).cost
        self.assertEqual((8.1, HEAVIEST), (cost.conflict_weight, cost.heaviest_conflicts))

    def assert_refused(self, message, graph, weights=True, **options):
        with self.assertRaisesRegex(InvalidRequest, message):
            self.client.solve(graph, weights=weights, **options)

    def test_a_librarys_graph_gives_its_weights(self):
        self.assert_read(network())
        self.assert_read(network(attribute="cost"), "cost")
        self.assert_read(igraph.Graph(PAIRS, edge_attrs={"weight": VALUES}))
        for view in (network().edges, network(nx.MultiGraph).edges, network().edges(data=True), network().adj):
            self.assert_read(view)

        class LikeRustworkx:
            def node_indices(self):
                return range(4)

            def edge_list(self):
                return PAIRS

            def weighted_edge_list(self):
                return EDGES

        self.assert_read(LikeRustworkx())

    def test_plain_collections_give_their_third_items(self):
        self.assert_read(EDGES)
        self.assert_read(zip(*zip(*EDGES)))
        self.assert_read([[u, v, Decimal(str(value))] for u, v, value in EDGES])
        self.assert_read({0: {1: 5, 3: 3}, 1: {2: numpy.float32(0.1)}})

    def test_arrays_and_matrices_give_their_entries_as_the_decimals_written(self):
        matrix = nx.to_numpy_array(network())
        halves = scipy.sparse.coo_matrix(([2, 3, 0.1, 3], ([0, 0, 1, 0], [1, 1, 2, 3])), shape=(4, 4))
        for graph in (numpy.array(EDGES), matrix, matrix.astype("float32"), matrix.tolist(), halves):
            self.assert_read(graph)
        self.assertEqual({int}, set(map(type, self.client.color(numpy.array(EDGES), weights=True))))

    def test_tables_and_files_give_a_column(self):
        self.assert_read(frame().assign(year=2020))
        self.assert_read(frame("minutes").itertuples())
        self.assert_read(frame("cost").assign(weight=9), "cost")
        self.assert_read(frame("cost").assign(year=2020), weight_column="cost")
        text = frame("cost").assign(weight=9).to_csv(index=False)
        self.assert_read(io.StringIO(text), "cost")
        self.assert_read(io.StringIO(frame().to_csv(index=False)))

    def test_values_may_come_beside_the_edges(self):
        self.assert_read(PAIRS, VALUES)
        self.assert_read(numpy.array(PAIRS), numpy.array(VALUES, "float16"))
        self.assert_read(nx.Graph(PAIRS), {(v, u): value for u, v, value in EDGES})
        self.assert_read(frame(), frame().weight)

    def test_a_large_arrays_values_stay_with_their_edges_in_every_piece(self):
        count = 140_000
        edges = numpy.column_stack((numpy.arange(count), numpy.arange(1, count + 1), numpy.arange(1, count + 1)))
        cost = self.client.verify(edges, dict.fromkeys(range(count + 1), 0), weights=True).cost
        self.assertEqual(count * (count + 1) // 2, cost.conflict_weight)
        self.assertEqual((count - 1, count, count), cost.heaviest_conflicts[0])

    def test_values_that_nobody_asked_for_mean_nothing(self):
        for graph in (network(), EDGES, frame()):
            verdict = self.client.verify(graph, dict.fromkeys(range(4), 0))
            self.assertEqual((4, None), (verdict.conflicts, verdict.cost))
        self.assertEqual(4, self.client.verify(network(), dict.fromkeys(range(4), 0), capacity=9).cost.conflict_weight)

    def test_a_bad_value_is_refused_by_its_edge(self):
        self.assert_refused("'a' - 'b' has no value", nx.path_graph("ab"))
        self.assert_refused("0 - 1 has no 'cost'", network(), "cost")
        self.assert_refused("'b' - 'c' has the value -2", [("a", "b", 1), ("b", "c", -2)])
        self.assert_refused("'a' - 'b' has the value '3'", [("a", "b", "3")])
        self.assert_refused("7 - 8 has the value inf", numpy.array([[7, 8, numpy.inf]]))
        self.assert_refused("1 - 2 has no value", frame().replace(0.1, numpy.nan))

    def test_values_that_could_be_misread_are_refused(self):
        self.assert_refused("each of the 4 edges, and has the length 3", PAIRS, VALUES[:3])
        self.assert_refused("another index", frame(), frame().weight.sort_values())
        self.assert_refused("Name the column", frame("cost").assign(year=2020))
        self.assert_refused("no third column", numpy.array(PAIRS))
        self.assert_refused("three edges with values or an adjacency", numpy.array([[0, 2, 3], [0, 0, 4], [0, 0, 0]]))
        self.assert_refused("groups that they share", frame(), "weight", group_column="source", member_column="target")
        self.assert_refused("exclude each other", network(), separations=True)
