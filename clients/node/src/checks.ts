// Refuses arguments that protobuf would otherwise report without their names.
import { ColoringError } from "./errors.js";

export function refuse(message: string): never {
  throw new ColoringError("INVALID_ARGUMENT", message);
}

export function int32(value: number, what: string): number {
  return (value | 0) === value ? value : refuse(`${what} is ${String(value)}, not a whole number below 2^31.`);
}

export function int64(value: number | bigint | string | undefined, what: string): bigint | undefined {
  if (value === undefined) {
    return undefined;
  }
  const fits = /^-?\d+$/.test(String(value)) && BigInt.asIntN(64, BigInt(value)) === BigInt(value);
  return fits ? BigInt(value) : refuse(`${what} is ${value}, not a whole number below 2^63.`);
}

export function toColors(colors: Iterable<number>, what: string): number[] {
  const description = `A color in ${what}`;
  return Array.from(colors, (color) => int32(color, description));
}

export function choose<T>(choices: Record<string, T>, name: string, what: string): T {
  const choice = Object.hasOwn(choices, name) ? choices[name] : undefined;
  return choice ?? refuse(`Unknown ${what} "${name}". Choose one of ${Object.keys(choices).join(", ")}.`);
}
