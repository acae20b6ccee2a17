// Linear-time passes over matrices of residues. Limb l of entry (r, c) is at base + l limbStep + r rowStep + 4 c.
import { LIMB_BITS, LIMB_MASK, laneMask, limbCount, subtractIfLarge } from './limbs';

/** Copies with any steps, negative ones too: this reverses, spreads, thins and transposes. */
export function copyStrided(
  to: usize,
  toLimbStep: usize,
  toRowStep: usize,
  toColumnStep: usize,
  from: usize,
  fromLimbStep: usize,
  fromRowStep: usize,
  fromColumnStep: usize,
  limbs: usize,
  rows: usize,
  columns: usize,
): void {
  const contiguous = toColumnStep === 4 && fromColumnStep === 4;
  for (let l: usize = 0; l < limbs; l++) {
    for (let r: usize = 0; r < rows; r++) {
      const target = to + l * toLimbStep + r * toRowStep;
      const source = from + l * fromLimbStep + r * fromRowStep;
      let c: usize = 0;
      if (contiguous) for (; c + 4 <= columns; c += 4) v128.store(target + 4 * c, v128.load(source + 4 * c));
      for (; c < columns; c++) store<u32>(target + c * toColumnStep, load<u32>(source + c * fromColumnStep));
    }
  }
}

/** to ± from, in place. `work` holds one vector for each limb. */
export function addInPlace(
  to: usize,
  toLimbStep: usize,
  toRowStep: usize,
  from: usize,
  fromLimbStep: usize,
  fromRowStep: usize,
  rows: usize,
  columns: usize,
  subtract: bool,
  modulus: usize,
  work: usize,
): void {
  const limbs = limbCount(modulus);
  const odd = load<u32>(modulus, 4) !== 0;
  for (let r: usize = 0; r < rows; r++) {
    for (let c: usize = 0; c < columns; c += 4) {
      const target = to + r * toRowStep + 4 * c;
      const source = from + r * fromRowStep + 4 * c;
      let carry = i32x4.splat(0);
      for (let l: usize = 0; l < limbs; l++) {
        const bound = v128.load32_splat(modulus + 4 * l, 8);
        let term = v128.load(source + l * fromLimbStep);
        if (subtract) term = odd ? i32x4.sub(bound, term) : i32x4.neg(term);
        let total = i32x4.add(i32x4.add(v128.load(target + l * toLimbStep), term), carry);
        carry = i32x4.shr_s(total, LIMB_BITS);
        if (l + 1 < limbs) total = v128.and(total, i32x4.splat(LIMB_MASK));
        else if (!odd) total = v128.and(total, bound);
        v128.store(work + 16 * l, total);
      }
      if (odd) subtractIfLarge(work, 16, modulus);
      const inside = laneMask(columns - c);
      for (let l: usize = 0; l < limbs; l++) {
        const at = target + l * toLimbStep;
        v128.store(at, v128.bitselect(v128.load(work + 16 * l), v128.load(at), inside));
      }
    }
  }
}

/** How many columns are zero before the first that is not, walking from `base` by `columnStep`. */
export function nonzeroColumnBound(
  base: usize,
  limbStep: usize,
  rowStep: usize,
  columnStep: usize,
  limbs: usize,
  rows: usize,
  columns: usize,
): usize {
  let bound = columns;
  for (let l: usize = 0; l < limbs && bound > 0; l++) {
    for (let r: usize = 0; r < rows; r++) {
      const line = base + l * limbStep + r * rowStep;
      let c: usize = 0;
      while (c < bound && load<u32>(line + c * columnStep) === 0) c++;
      bound = c;
    }
  }
  return bound;
}
