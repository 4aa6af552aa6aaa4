"""The constraints that have a cost."""

import asyncio
import io
import itertools
import os
import signal
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import grpc
import networkx as nx
import pandas
from support import HARD, ClientTest

import coloring
from coloring import Distance, GraphWarning, InvalidRequest, NoValidColoring, ServiceError
from coloring._cures import respell
from coloring.v1 import event_pb2, service_pb2, service_pb2_grpc

SITTINGS = [(1, "art"), (1, "bio"), (2, "art"), (2, "bio"), (2, "bio"), (3, "bio"), (3, "chem")]
COLUMNS = {"group_column": "student", "member_column": "exam"}
TIMETABLE = {"colors": 40, "spread": [4, 1], "time_limit": 60, "threads": 1}


def spread_of(colors):
    return sum({1: 4, 2: 1}.get(abs(colors[u] - colors[v]), 0) for u, v in HARD.edges)


class CostTest(ClientTest):
    def test_an_enrollments_cost_counts_students_and_names_exams(self):
        table = pandas.DataFrame(SITTINGS, columns=["student", "exam"])
        slots = {"art": 0, "bio": 1, "chem": 3}
        rules = {"weights": True, "spread": [16, 8], "capacity": 2, "stay_near": slots | {"chem": 2}, **COLUMNS}
        for graph in (table, self.write("fall.csv", table.to_csv(index=False))):
            verdict = self.client.verify(graph, slots, **rules)
            self.assertEqual((False, "overload 1, moves 1, spread 40"), (verdict.valid, str(verdict.cost)))
            self.assertEqual({0: 2, 1: 3, 3: 1}, verdict.cost.loads)
            self.assertEqual({1: Distance(1, 2, 32), 2: Distance(1, 1, 8)}, verdict.cost.distances)
            self.assertEqual({"chem": (2, 3)}, verdict.cost.moved)

    def test_members_keep_their_order_and_their_sizes_where_rows_count_0(self):
        exams = [f"E{number}" for number in range(12, 0, -1)]
        rows = [(student, exam, int(exam != "E7")) for size, exam in enumerate(exams, 1) for student in range(size)]
        table = pandas.DataFrame(rows, columns=["student", "exam", "sits"])
        slots = {exam: slot for slot, exam in enumerate(exams, 1)}
        cost = self.client.verify(table, slots, equitable=True, weight_column="sits", **COLUMNS).cost
        self.assertEqual({slot: slot for slot in slots.values()} | {slots["E7"]: 0}, cost.loads)

    def test_too_few_colors_leave_the_lightest_conflict(self):
        edges = [("a", "b", 5), ("b", "c", 2), ("a", "c", 3)]
        with self.assertRaisesRegex(NoValidColoring, "conflict weight 2") as caught:
            self.client.color(
                edges, weights=True, colors=2, progress=lambda now: bool(now.cost and now.cost.conflict_weight == 2)
            )
        self.assertEqual([("b", "c", 2)], caught.exception.result.cost.heaviest_conflicts)

    def test_separations_keep_colors_apart(self):
        graph = nx.Graph([("a", "b", {"gap": 3}), ("b", "c", {"gap": 2}), ("a", "c", {"gap": 1})])
        result = self.client.solve(graph, separations="gap", target_colors=4)
        self.assertEqual((4, 4), (result.color_count, result.cost.span))
        self.assertTrue(all(abs(result.coloring[u] - result.coloring[v]) >= d for u, v, d in graph.edges(data="gap")))

    def test_sizes_go_by_label_or_attribute(self):
        graph = nx.empty_graph("abcd")
        sizes = {"a": 6, "b": 5, "c": 4, "d": 5}
        nx.set_node_attributes(graph, sizes, "seats")
        for given in (sizes, pandas.Series(sizes, dtype=float), "seats"):
            result = self.client.solve(graph, capacity=10, sizes=given)
            self.assertEqual([10, 10], list(result.cost.loads.values()))
            self.assertEqual(result.coloring["a"], result.coloring["c"])
        with self.assertWarnsRegex(GraphWarning, "such as 'b'"):
            self.client.solve(graph, capacity=10, sizes={"a": 1})
        for given, message in (("rooms", "'a' is missing"), ({"b": 1.5}, "'b' is 1.5"), ({"c": 11}, "is 'c'")):
            with self.assertRaisesRegex(InvalidRequest, message):
                self.client.solve(graph, capacity=10, sizes=given)

    def test_equitable_classes_are_exactly_as_many_as_asked(self):
        colors = self.client.color(nx.star_graph(5), equitable=True, colors=4)
        self.assertEqual([1, 1, 2, 2], sorted(Counter(colors.values()).values()))

    def test_an_earlier_result_is_kept_where_nodes_have_come_and_gone(self):
        earlier = self.client.solve(nx.path_graph("abcz"), pins={"a": 7, "b": 9, "c": 7})
        changed = [("new", "c"), ("c", "b"), ("b", "a"), ("a", "c")]
        file = io.StringIO("source,target\n" + "".join(f"{u},{v}\n" for u, v in changed))
        for graph in (changed, file):
            with self.assertWarnsRegex(GraphWarning, "z"):
                result = self.client.solve(graph, stay_near=earlier, pins={"a": 7})
            self.assertEqual({"c": (7, result.coloring["c"])}, result.cost.moved)
            self.assertEqual(9, result.coloring["b"])
        with self.assertWarnsRegex(GraphWarning, "taken as new: 70"):
            self.client.solve([(70, 0)], stay_near={0: 1})
        with self.assertRaisesRegex(InvalidRequest, "no node of this graph"):
            self.client.solve([(1, 2)], stay_near={"1": 0})

    def test_each_lower_cost_is_yielded_also_from_a_stored_job_in_asyncio(self):
        async def follow():
            async with coloring.AsyncClient() as client:
                job = await client.submit(HARD, **TIMETABLE)
                steps = []
                async for step in job.improvements():
                    steps.append(step)
                    if len(steps) == 2:
                        break
                return steps, await job.cancel(), await job.status()

        steps, result, status = asyncio.run(follow())
        self.assertEqual([spread_of(step.coloring) for step in steps], [step.cost.spread for step in steps])
        self.assertGreater(steps[0].cost.spread, steps[1].cost.spread)
        self.assertEqual([spread_of(result.coloring)] * 2, [result.cost.spread, status.cost.spread])

    def test_ctrl_c_keeps_the_lowest_cost_that_a_callback_saw(self):
        seen = []

        def press_ctrl_c(progress):
            if progress.color_count and not seen:
                seen.append(progress.cost.spread)
                threading.Timer(0.05, os.kill, [os.getpid(), signal.SIGINT]).start()

        with self.assertRaisesRegex(KeyboardInterrupt, r"colors \(spread [\d,]+\)") as caught:
            self.client.color(HARD, progress=press_ctrl_c, **TIMETABLE)
        self.assertLessEqual(spread_of(caught.exception.result.coloring), seen[0])

    def test_refusals_name_keywords_and_no_flags(self):
        refused = ({"spread": [1]}, {"sizes": {0: 1}}, {"equitable": True, "balanced": True})
        for options in (*refused, {"stay_near": {0: 0}, "target_colors": 2}, {"capacity": 2, "algorithm": "tabu"}):
            with self.assertRaisesRegex(InvalidRequest, "|".join(options)) as caught:
                self.client.solve([(0, 1)], **options)
            self.assertNotRegex(str(caught.exception), r"--|options\.|constraints\.")
        self.assertEqual(
            'spread=[16, 8] needs colors=K, and stay_near takes no capacity alone: "--weights".',
            respell('--spread 16,8 needs --colors K, and --stay-near takes no --capacity alone: "--weights".'),
        )


class OldGateway(service_pb2_grpc.ColoringServiceServicer):
    """Like release 0.1.0, it takes any request, and repeats no constraint."""

    def __init__(self):
        self.removals = []
        self.search_ended = threading.Event()

    def Solve(self, request, context):
        context.add_callback(self.search_ended.set)
        yield service_pb2.SolveResponse(event=event_pb2.Event(accepted=event_pb2.Accepted(vertex_count=2)))
        self.search_ended.wait(60)

    def VerifyColoring(self, request, context):
        return service_pb2.VerifyColoringResponse(valid=True)

    def CreateJob(self, request, context):
        return service_pb2.CreateJobResponse(job=service_pb2.Job(job_id="old"))

    def CancelJob(self, request, context):
        self.removals.append(f"cancel {request.job_id}")
        return service_pb2.CancelJobResponse()

    def DeleteJob(self, request, context):
        self.removals.append(f"delete {request.job_id}")
        return service_pb2.DeleteJobResponse()


class OldGatewayTest(ClientTest):
    def test_no_constraint_is_ignored_by_an_old_gateway(self):
        gateway = OldGateway()
        server = grpc.server(ThreadPoolExecutor())
        service_pb2_grpc.add_ColoringServiceServicer_to_server(gateway, server)
        client = self.connect(f"127.0.0.1:{server.add_insecure_port('127.0.0.1:0')}")
        server.start()
        self.addCleanup(server.stop, None)

        edges, colors = [(0, 1, 2)], {0: 0, 1: 1}
        calls = (client.solve, client.submit, lambda graph, **options: client.verify(graph, colors, **options))
        newer = {"weights": True, "spread": [1], "separations": True, "capacity": 0, "sizes": {0: 1}}
        newer |= {"equitable": True, "stay_near": {}}
        for call, (name, value) in itertools.product(calls, newer.items()):
            with self.assertRaisesRegex(ServiceError, f"too old to know {name},"):
                call(edges, **{name: value})
        self.assertEqual(["cancel old", "delete old"] * len(newer), gateway.removals)
        self.assertTrue(gateway.search_ended.wait(60))
        self.assertTrue(client.verify(edges, colors, pins={0: 0}, weights=False, equitable=None))
