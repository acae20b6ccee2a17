import type { Inputs } from './state/inputs.js';

/** A curve and a question about it. No answer is stored: each is computed when it is opened. */
export interface Example {
  title: string;
  why: string;
  inputs: Partial<Inputs>;
}

const over = (denominator: string, numerators: readonly string[]): string =>
  numerators.map((numerator) => `${numerator}/(${denominator})`).join('\n');

/** The examples of Balakrishnan and Tuitman, "Explicit Coleman integration for curves". */
export const PAPER: readonly Example[] = [
  {
    title: 'Superelliptic, genus 4',
    why: 'One integral that is not 0 proves that the difference of two points has infinite order, with no arithmetic in the Jacobian.',
    inputs: {
      curve: 'y^3 = x^5 - 2*x^4 - 2*x^3 - 2*x^2 - 3*x',
      p: '7',
      N: '10',
      from: '1,-2',
      to: '0,0',
      forms: over('x^5 - 2*x^4 - 2*x^3 - 2*x^2 - 3*x', ['y', 'x*y', 'x^2*y', 'y^2']),
      rank: '1',
    },
  },
  {
    title: 'Bruin–Poonen–Stoll',
    why: 'A plane quartic whose Jacobian has rank 1, under GRH. Modulo 3, each of its rational points lies above ∞ or above a branch point of x.',
    inputs: {
      curve: 'y^3 + (-x^2 - 1)*y^2 - x^3*y + x^3 + 2*x^2 + x = 0',
      p: '3',
      N: '9',
      from: '0,0',
      to: '0,1',
      forms: over('3*y^2 - 2*(x^2 + 1)*y - x^3', ['(8*x - 15*y + 6)', '(9*y - 2*x - 6)', '(2 - 3*y)']),
      rank: '1',
    },
  },
  {
    title: 'X₀(44)',
    why: 'A modular curve on a singular plane model. Integrals that all vanish suggest a torsion class, and the Torsion tab proves its order.',
    inputs: {
      curve: 'y^5 + 12*x^2*y^3 - 14*x^2*y^2 + (13*x^4 + 6*x^2)*y - (11*x^6 + 6*x^4 + x^2) = 0',
      p: '7',
      N: '9',
      from: '1,1',
      to: '0,0',
      rank: '0',
      class: '(0,0) - (1,1)',
    },
  },
  {
    title: 'Genus 55',
    why: 'A smooth plane curve of degree 12, whose Jacobian has positive rank. In the paper, its Frobenius took 22 hours in Magma.',
    inputs: {
      curve:
        'x^11*y - x^7*y^5 - x^6*y^6 - x^4*y^8 + x*y^11 + y^12 + x^11 - x^10*y + x^8*y^3 - x^6*y^5 + x^5*y^6 + ' +
        'x^3*y^8 - x^2*y^9 - x*y^10 + y^11 + x^10 + x^9*y - x^8*y^2 + x^7*y^3 + x^6*y^4 + x^5*y^5 - x^4*y^6 + ' +
        'x*y^9 + y^10 - x^9 + x^8*y + x^7*y^2 + x^6*y^3 + x^5*y^4 + x^4*y^5 + x^3*y^6 - x^2*y^7 + y^9 + x^8 - ' +
        'x^7*y + x^6*y^2 - x^5*y^3 + x*y^7 + y^8 + x^7 + x^6*y + x^5*y^2 - x^2*y^5 - x*y^6 + y^7 - x^6 - ' +
        'x^4*y^2 - x^2*y^4 + x*y^5 - x^5 + x^3*y^2 - x^2*y^3 + y^5 - x^4 + x^3*y + x^2*y^2 + x*y^3 + y^4 - ' +
        'x^2*y - x*y^2 + y^3 - x^2 - x*y + x + y = 0',
      p: '7',
      N: '5',
      from: '0,0',
      to: '1,0',
    },
  },
];

export const FAMOUS: readonly Example[] = [
  {
    title: 'Gordon–Grant',
    why: 'It attains Coleman’s bound at p = 7: it has two more points over Q than over F₇. Gordon and Grant found that the rank is 1.',
    inputs: { view: 'points', curve: 'y^2 = x*(x - 1)*(x - 2)*(x - 5)*(x - 6)', p: '7', rank: '1' },
  },
  {
    title: 'Flynn–Poonen–Schaefer',
    why: 'Its rational points show that no quadratic polynomial over Q has a rational point of period 5. The three authors found that the rank is 1.',
    inputs: { view: 'points', curve: 'y^2 = x^6 + 8*x^5 + 22*x^4 + 22*x^3 + 5*x^2 + 6*x + 1', p: '3', rank: '1' },
  },
  {
    title: 'Klein quartic',
    why: 'With 168 automorphisms, it is the most symmetric curve of genus 3. Compare its Newton polygon at 11 with that at 5.',
    inputs: { view: 'frobenius', curve: 'x^3*y + y^3 + x = 0', p: '11', N: '5', rank: '0' },
  },
  {
    title: 'Fermat quartic',
    why: 'The case of his last theorem that Fermat proved. Its twelve cusps differ by torsion, and all of them are defined over Q₁₇.',
    inputs: { view: 'torsion', curve: 'x^4 + y^4 = 1', p: '17', base: '1,0', rank: '0' },
  },
  {
    title: 'X₀(67)⁺',
    why: 'Where the method stops: the rank equals the genus, so no form annihilates the rational points.',
    inputs: { view: 'points', curve: 'y^2 = x^6 + 2*x^5 + x^4 - 2*x^3 + 2*x^2 - 4*x + 1' },
  },
];
