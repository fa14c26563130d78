import type { FeatureClass } from '../../features/feature.js';
import { ClassTable, type Match, type MatchOptions } from './class-table.js';
import type { AnyFeature, Uncovered } from './coverage.js';

type Handler<Result> = (feature: AnyFeature) => Result;

/**
 * A function by feature class, under construction. Add cases with `case`, then get the function
 * from `exhaustive`, `otherwise` or `orUndefined`. Cases match classes as renderers do. A switch is
 * immutable.
 */
export class FeatureSwitch<Input extends AnyFeature, Result, Covered = never, Exact = never> {
  /** @internal */
  constructor(private readonly table: ClassTable<Handler<Result>>) {}

  /**
   * A new switch, in which `handle` takes the features of a class, and by default its subclasses.
   */
  case<F extends AnyFeature, R, M extends Match = 'subclasses'>(
    featureClass: FeatureClass<F>,
    handle: (feature: F) => R,
    { match }: MatchOptions<M> = {},
  ): M extends 'exact'
    ? FeatureSwitch<Input, Result | R, Covered, Exact | F>
    : FeatureSwitch<Input, Result | R, Covered | F, Exact> {
    const table: ClassTable<Handler<Result | R>> = this.table;
    const extended = table.with(featureClass, handle as Handler<R>, match);
    // TypeScript cannot check a value against a conditional return type.
    return new FeatureSwitch(extended) as never;
  }

  /**
   * The function, for a switch that has a case for every class of `Input`. It takes no argument,
   * and does not compile if a case is missing. If no `Input` was given, the function accepts only
   * the classes that have cases.
   */
  exhaustive(
    ..._uncovered: [Uncovered<Input, Covered, Exact>] extends [never]
      ? []
      : [thereIsNoCaseFor: Uncovered<Input, Covered, Exact>]
  ): (feature: AnyFeature extends Input ? Covered | Exact : Input) => Result {
    const refuse = (feature: Input): never => {
      throw new TypeError(`the switch has no case for ${feature.constructor.name}`);
    };
    return this.otherwise(refuse) as (feature: unknown) => Result;
  }

  /** The function, which gives features that have no case to `handle`. */
  otherwise<R>(handle: (feature: Input) => R): (feature: Input) => Result | R {
    const handlerByClass = new WeakMap<object, (feature: Input) => Result | R>();
    return (feature) => {
      let handler = handlerByClass.get(feature.constructor);
      if (!handler) {
        const prototype = Object.getPrototypeOf(feature) as object;
        handler = this.table.find(prototype) ?? handle;
        handlerByClass.set(feature.constructor, handler);
      }
      return handler(feature);
    };
  }

  /** The function, which returns `undefined` for features that have no case. */
  orUndefined(): (feature: Input) => Result | undefined {
    return this.otherwise(() => undefined);
  }
}

/**
 * Starts a function that does something different for each class of feature, such as measuring or
 * exporting it. `Input` is the type of the features that it will be given.
 */
export function featureSwitch<Input extends AnyFeature = AnyFeature>(): FeatureSwitch<
  Input,
  never
> {
  return new FeatureSwitch(new ClassTable<Handler<never>>());
}
