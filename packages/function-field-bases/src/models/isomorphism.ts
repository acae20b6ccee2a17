import type { Curve } from '../curve/curve.js';
import type { Form } from '../curve/form.js';
import { type CurveFunction, evaluateAt } from '../curve/function.js';
import type { CoordinateChange, PlaneMap } from './coordinate-change.js';

type Coordinates = readonly [x: CurveFunction, y: CurveFunction];

function apply(map: PlaneMap, [x, y]: Coordinates): Coordinates {
  const [X, Y, Z] = map.map((f) => evaluateAt(f, x, y));
  const scale = Z.inverse();
  return [X.mul(scale), Y.mul(scale)];
}

/** Moves functions and forms from one curve to another, given the first one's x and y as functions on the second. */
export class Pullback {
  private readonly maps: readonly PlaneMap[];
  private readonly target: Curve;
  private images?: Coordinates;
  private readonly forms = new WeakMap<Form, Form>();

  /** The maps, applied in turn, take the target's coordinates to the source's. */
  constructor(target: Curve, maps: readonly PlaneMap[]) {
    this.target = target;
    this.maps = maps;
  }

  /** The source's x and y, on the target. */
  get coordinates(): Coordinates {
    this.images ??= this.maps.reduce<Coordinates>((point, map) => apply(map, point), [this.target.x, this.target.y]);
    return this.images;
  }

  function(f: CurveFunction): CurveFunction {
    return this.maps.length === 0 ? f : f.substitute(...this.coordinates);
  }

  form(form: Form): Form {
    if (this.maps.length === 0) return form;
    const image = this.forms.get(form) ?? this.coordinates[0].differential().times(this.function(form.coefficient()));
    this.forms.set(form, image);
    return image;
  }
}

/** The user's curve and a model of it. Nothing is computed until a function or a form has to cross. */
export class Isomorphism {
  readonly model: Curve;
  readonly isIdentity: boolean;
  readonly toModel: Pullback;
  readonly fromModel: Pullback;

  constructor(curve: Curve, model: Curve, changes: readonly CoordinateChange[]) {
    this.model = model;
    this.isIdentity = changes.length === 0;
    this.toModel = new Pullback(model, changes.map(({ backward }) => backward).reverse());
    this.fromModel = new Pullback(
      curve,
      changes.map(({ forward }) => forward),
    );
  }
}
