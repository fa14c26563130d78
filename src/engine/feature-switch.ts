import type { FeatureClass } from '../../features/feature.js';
import { ClassTable, type Match, type MatchOptions } from './class-table.js';
import type { AnyFeature, Uncovered } from './coverage.js';

type Handler<Result> = (feature: AnyFeature) => Result;

/**
 * Builds a function that works like a `switch` on a feature's class. Add cases with `case`, then
 * get the function from `exhaustive`, `otherwise` or `orUndefined`. Cases match classes as
 * renderers do: the nearest class that has a case wins. A switch is immutable.
 *
 * `Covered` and `Exact` are inferred, so that the compiler can spot a missing case. `Covered` is
 * the classes whose cases take their subclasses too, and `Exact` is those whose cases do not.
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
    // This widens the table's type, so that it accepts a handler with the new result type.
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
    // If a class has no case, this demands an argument, and the compiler's error names the class.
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
    // Finding a handler walks up the prototype chain, so it is done only once for each class.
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
