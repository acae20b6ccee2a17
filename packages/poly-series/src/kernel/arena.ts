import { MathError } from 'padic-numbers';
import { invariant } from 'padic-numbers/internal';
import { KERNEL_BASE64 } from './binary.js';

type Routine = (...operands: number[]) => number;
type RoutineName =
  | 'addInPlace'
  | 'convolve'
  | 'copyStrided'
  | 'divideExactly'
  | 'fillTwiddles'
  | 'loadResidues'
  | 'multiplyMatrices'
  | 'multiplyShort'
  | 'nonzeroColumnBound'
  | 'powerModPrime'
  | 'reconstruct'
  | 'scaleColumns';
type Kernel = Readonly<Record<RoutineName, Routine>> & { readonly memory: WebAssembly.Memory };

const PAGE = 65536;
/** Vector loads reach up to three words outside a block, so the arena keeps clear of both ends of memory. */
const MARGIN = 64;
/** What a 32-bit memory can hold. */
export const KERNEL_MEMORY_LIMIT = 2 ** 32 - PAGE;
/** A memory cannot shrink, so one that grew past this is dropped when the outermost scope ends. */
const RETAINED_BYTES = 2 ** 25;

let compiled: WebAssembly.Module | undefined;
let instance: Kernel | undefined;
let view: Uint32Array = new Uint32Array(0);
let top = MARGIN;
let depth = 0;
const blocks: Block[] = [];

export function kernel(): Kernel {
  if (instance) return instance;
  if (!compiled) {
    const text = atob(KERNEL_BASE64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    compiled = new WebAssembly.Module(bytes);
  }
  instance = new WebAssembly.Instance(compiled).exports as Kernel;
  view = new Uint32Array(instance.memory.buffer);
  return instance;
}

/** The linear memory. Any allocation may replace this view. */
export const words = (): Uint32Array => view;

/** The address of `bytes` of scratch space, which the next allocation overwrites. */
export function workspace(bytes: number): number {
  const end = top + bytes + MARGIN;
  if (end > 4 * view.length) grow(end);
  return top;
}

function grow(end: number): void {
  const { memory } = kernel();
  const size = memory.buffer.byteLength;
  const wanted = Math.max(end, Math.min(Math.max(2 * size, 16 * PAGE), KERNEL_MEMORY_LIMIT));
  try {
    memory.grow(Math.ceil((wanted - size) / PAGE));
  } catch {
    throw new MathError(
      'LIMIT_EXCEEDED',
      `The series need ${Math.ceil(end / 2 ** 20)} MiB, which WebAssembly cannot provide here. Use a smaller prime or precision.`,
    );
  }
  view = new Uint32Array(memory.buffer);
}

/** A run of linear memory. It dies with its scope, unless it is returned from there or knows how to refill itself. */
export class Block {
  readonly bytes: number;
  /** The address, or -1 while the block is not in linear memory. */
  at = -1;
  kept = false;
  refill: ((address: number) => void) | undefined;

  constructor(bytes: number, refill?: (address: number) => void) {
    this.bytes = Math.ceil(bytes / 16) * 16;
    this.refill = refill;
    if (!refill) this.place();
  }

  static holding(contents: ArrayLike<number>): Block {
    return new Block(4 * contents.length, (address) => view.set(contents, address / 4));
  }

  private place(): void {
    invariant(depth > 0, 'kernel memory is used inside a scope');
    this.at = workspace(this.bytes);
    top += this.bytes;
    blocks.push(this);
  }

  get address(): number {
    if (this.at < 0) {
      invariant(this.refill, 'a series is not used after its scope has ended');
      this.place();
      this.refill(this.at);
    }
    return this.at;
  }

  /** Lets the block outlive every scope: the garbage collector owns a copy, which is loaded again on demand. */
  persist(): void {
    if (this.refill) return;
    const start = this.address / 4;
    const copy = view.slice(start, start + this.bytes / 4);
    this.refill = (address) => view.set(copy, address / 4);
  }
}

/** Visits the blocks of the matrices and series in a value, through arrays and plain objects. */
function visitBlocks(value: unknown, visit: (block: Block) => void): void {
  if (typeof value !== 'object' || value === null) return;
  const { block } = value as { block?: unknown };
  if (block instanceof Block) visit(block);
  else if (Array.isArray(value)) for (const item of value) visitBlocks(item, visit);
  else if (Object.getPrototypeOf(value) === Object.prototype) visitBlocks(Object.values(value), visit);
}

/** Makes the matrices and series in a value safe to cache. They must not be written to afterwards. */
export function persist<T>(value: T): T {
  visitBlocks(value, (block) => block.persist());
  return value;
}

/**
 * Runs `body`, then frees all that it allocated except the matrices and series that it returns.
 * The outermost scope empties the arena, so what it returns is persisted.
 */
export function scope<T>(body: () => T): T {
  const firstBlock = blocks.length;
  const bottom = top;
  depth += 1;
  try {
    const result = body();
    if (depth === 1) return persist(result);
    visitBlocks(result, (block) => {
      block.kept = block.at >= bottom;
    });
    return result;
  } finally {
    depth -= 1;
    compact(firstBlock, bottom);
  }
}

function compact(firstBlock: number, bottom: number): void {
  top = bottom;
  let count = firstBlock;
  for (let i = firstBlock; i < blocks.length; i++) {
    const block = blocks[i];
    if (depth > 0 && (block.kept || block.refill)) {
      if (block.at !== top) view.copyWithin(top / 4, block.at / 4, (block.at + block.bytes) / 4);
      block.at = top;
      top += block.bytes;
      blocks[count++] = block;
    } else block.at = -1;
    block.kept = false;
  }
  blocks.length = count;
  if (depth === 0 && 4 * view.length > RETAINED_BYTES) {
    instance = undefined;
    view = new Uint32Array(0);
  }
}

/** The size of the linear memory, and how much of it is in use. */
export const kernelMemory = (): { reserved: number; used: number } => ({
  reserved: 4 * view.length,
  used: top - MARGIN,
});
