// Gives the positions in a coloring the input's own names.
import type { Accepted, Cost, Label, LabeledCost } from "./types.js";

export type Naming = Pick<Accepted, "vertexNames" | "firstVertexNumber" | "edges">;

export function labeler({ vertexNames, firstVertexNumber, edges }: Naming): (position: number) => Label {
  const nameOf = (vertex: number) => vertexNames[vertex] ?? firstVertexNumber + vertex;
  return (position) => edges[position]?.map(nameOf) ?? nameOf(position);
}

export function labelCost(cost: Cost, naming: Naming): LabeledCost {
  const label = labeler(naming);
  return {
    ...cost,
    heaviestConflicts: cost.heaviestConflicts.map((conflict) => ({
      ...conflict,
      labels: [label(conflict.edge[0]), label(conflict.edge[1])],
    })),
    moved: cost.moved.map((move) => ({ ...move, label: label(move.vertex) })),
  };
}
