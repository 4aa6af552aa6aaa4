// The constraints that have a cost. `dotnet test` starts the gateway.
import { create, toBinary } from "@bufbuild/protobuf";
import { Server, ServerCredentials } from "@grpc/grpc-js";
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { promisify } from "node:util";
import { ColoringClient } from "coloring-grpc";
import { respell } from "../dist/cures.js";
import { ColoringService } from "../dist/gen/coloring/v1/service_pb.js";

const client = new ColoringClient();
after(() => client.close());

const named = [["a", "b", 5], ["b", "c", 0.1], ["a", "d", 3], ["c", "d", 0]];
const numbered = [[0, 1, 5], [1, 2, 0.1], [0, 3, 3], [2, 3, 0]];
const oneColor = [0, 0, 0, 0];

test("values come from third items, an array or a file, and conflicts are named", async () => {
  const apart = { edges: Int32Array.from(numbered.flatMap(([u, v]) => [u, v])), values: [5, 0.1, 3, 0] };
  const content = `source,target,weight\n${named.join("\n")}\n`;
  const graphs = [[{ edges: numbered }, "01 03 12"], [apart, "01 03 12"], [{ edges: named }, "ab ad bc"]];
  for (const [graph, labels] of [...graphs, [{ content }, "ab ad bc"], [{ content, weightColumn: 3 }, "ab ad bc"]]) {
    const { cost } = await client.verify(graph, oneColor, { weights: true });
    assert.deepEqual([cost.conflictWeight, cost.heaviestConflicts.map(({ weight }) => weight)], [8.1, [5, 3, 0.1]]);
    assert.equal(cost.heaviestConflicts.map((conflict) => conflict.labels.join("")).join(" "), labels);
  }
  const { conflicts, cost } = await client.verify(apart, oneColor);
  assert.deepEqual([conflicts, cost], [4, undefined]);
});

test("values stay with their edges in every piece", async () => {
  const edges = Array.from({ length: 140_000 }, (_, edge) => [edge, edge + 1, edge + 1]);
  const { cost } = await client.verify({ edges }, Array(140_001).fill(0), { weights: true });
  assert.deepEqual([cost.conflictWeight, cost.heaviestConflicts[0].edge], [70_000 * 140_001, [139_999, 140_000]]);
});

test("bad values and costs are refused in this client's terms", async () => {
  const refused = (graph, options, message) => assert.rejects(client.color(graph, options), { message });
  await refused({ edges: [["a", "b", 1], ["b", "c"]] }, { weights: true }, /Edge 1, "b" - "c", has no value/);
  await refused({ edges: [[0, 1, -2]] }, { separations: true }, /has the value -2/);
  await refused({ edges: [[0, 1]], values: [1, 2] }, { weights: true }, /each of the 1 edges, and has 2/);
  await refused({ edges: numbered }, {}, /third item needs weights/);
  const edge = { edges: [[0, 1]] };
  await refused(edge, { weights: "cost" }, /weights is true or false/);
  await refused(edge, { spread: "16,8" }, /spread must be an array/);
  await refused(edge, { stayNear: { 0: 1 } }, /stayNear must be/);
  await refused(edge, { spread: [1] }, /^(?!.*(--|options\.|constraints\.)).*spread/);
  await refused(edge, { stayNear: [0, 1], targetColors: 2 }, /^stayNear (?!.*--)/);
  assert.equal(
    respell('--spread 16,8 needs --colors K, and --stay-near takes no --capacity alone: "--weights".'),
    'spread: [16, 8] needs colors: K, and stayNear takes no capacity alone: "--weights".',
  );
});

test("each lower cost is an event", async () => {
  const edges = Array.from({ length: 300 }, (_, u) => [1, 7, 31, 64].map((step) => [u, (u + step) % 300])).flat();
  const penalty = (distance) => [0, 4, 1][Math.abs(distance)] ?? 0;
  const spreadOf = (colors) => edges.reduce((sum, [u, v]) => sum + penalty(colors[u] - colors[v]), 0);
  const costs = [];
  for await (const event of client.solve({ edges }, { colors: 8, spread: [4, 1], timeLimitMs: 60_000, threads: 1 })) {
    if (event.type === "costLowered" && event.valid) {
      assert.equal(event.cost.spread, spreadOf(event.colors));
      if (costs.push(event.cost.spread) === 2) {
        break;
      }
    }
  }
  assert.ok(costs[1] < costs[0], `${costs}`);
});

test("separations, sizes and even classes are kept", async () => {
  const sites = await client.color({ edges: [["a", "b", 3]] }, { separations: true });
  assert.deepEqual([sites.colors.toSorted(), sites.cost.span], [[0, 3], 4]);

  const sizes = new Map([["a", 6], ["b", 5], ["c", 4], ["d", 5]]);
  const bins = await client.color({ edges: [["a", "b"]], vertices: sizes.keys() }, { capacity: 10, sizes });
  assert.deepEqual(bins.cost.classes.map(({ load }) => load), [10, 10]);

  const teams = await client.color({ edges: [[0, 1]], vertexCount: 6 }, { equitable: true, colors: 3 });
  assert.deepEqual(teams.cost.classes.map(({ vertexCount }) => vertexCount), [2, 2, 2]);
});

test("an earlier result is kept by name, and what moved is named", async () => {
  const earlier = await client.color({ edges: ["ab", "bc", "cz"].map((e) => [...e]) }, { pins: [["a", 7], ["c", 7]] });
  const edges = [["new", "c"], ["c", "b"], ["b", "a"], ["a", "c"]];
  const { cost, colors } = await client.color({ edges }, { stayNear: earlier, pins: [["a", 7]] });
  assert.deepEqual(cost.moved, [{ vertex: 1, label: "c", oldColor: 7, newColor: colors[1] }]);

  const pair = { edges: [[0, 1]] };
  for (const stayNear of [[5, 8], new Map([[0, 5], [1, 8]]), await client.color(pair, { pins: [[0, 5], [1, 8]] })]) {
    assert.deepEqual((await client.color(pair, { stayNear })).colors, [5, 8]);
  }
});

test("no constraint is ignored by an old gateway", async (context) => {
  // Like release 0.1.0, it takes any request, and repeats no constraint.
  const answers = {
    solve: { event: { kind: { case: "accepted", value: { vertexCount: 2 } } } },
    verifyColoring: { valid: true },
    ...Object.fromEntries(["createJob", "cancelJob"].map((name) => [name, { job: { jobId: "old", createTime: {} } }])),
    deleteJob: {},
  };
  const calls = [];
  const server = new Server();
  for (const [name, answer] of Object.entries(answers)) {
    const method = ColoringService.method[name];
    const bytes = Buffer.from(toBinary(method.output, create(method.output, answer)));
    const handle = (call, reply) => {
      calls.push(name);
      return reply ? reply(null, bytes) : call.write(bytes);
    };
    const asIs = (message) => message;
    const kind = name === "solve" ? "serverStream" : "unary";
    server.register(`/${ColoringService.typeName}/${method.name}`, handle, asIs, asIs, kind);
  }
  const port = await promisify(server.bindAsync.bind(server))("127.0.0.1:0", ServerCredentials.createInsecure());
  const old = new ColoringClient(`127.0.0.1:${port}`);
  context.after(() => {
    old.close();
    server.forceShutdown();
  });

  const graph = { edges: [[0, 1]], values: [2] };
  const newer = { weights: true, spread: [1], separations: true, capacity: 0, sizes: [[0, 1]], equitable: true };
  for (const [name, value] of Object.entries({ ...newer, stayNear: [] })) {
    const error = { code: "UNIMPLEMENTED", message: new RegExp(`too old to know ${name},`) };
    await assert.rejects(old.color(graph, { [name]: value }), error);
    await assert.rejects(old.verify(graph, [0, 1], { [name]: value }), error);
    await assert.rejects(old.submit(graph, { [name]: value }), error);
    assert.deepEqual(calls.splice(0), ["solve", "verifyColoring", "createJob", "cancelJob", "deleteJob"]);
  }
  assert.ok((await old.verify(graph, [0, 1], { pins: [[0, 0]], weights: false, spread: [] })).valid);
});
