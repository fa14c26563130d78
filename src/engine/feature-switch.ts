import type { FeatureClass } from '../../features/feature.js';
import { ClassTable, type Match, type MatchOptions } from './class-table.js';
import type { AnyFeature, Uncovered } from './coverage.js';

type Handler<Result> = (feature: AnyFeature) => Result;

/** Cases by feature class, matched as renderers are. One of its three endings turns it into a function. It never changes. */
export class FeatureSwitch<Input extends AnyFeature, Result, Covered = never, Exact = never> {
  /** @internal */
  constructor(private readonly table: ClassTable<Handler<Result>>) {}

  case<F extends AnyFeature, R, M extends Match = 'subclasses'>(
    featureClass: FeatureClass<F>,
    handle: (feature: F) => R,
    { match }: MatchOptions<M> = {},
  ): M extends 'exact'
    ? FeatureSwitch<Input, Result | R, Covered, Exact | F>
    : FeatureSwitch<Input, Result | R, Covered | F, Exact> {
    return new FeatureSwitch(
      (this.table as ClassTable<Handler<Result | R>>).with(
        featureClass,
        handle as Handler<R>,
        match,
      ),
    ) as never;
  }

  /** Compiles only if the cases cover `Input`. With no `Input` given, the function takes just what the cases cover. */
  exhaustive(
    ..._uncovered: [Uncovered<Input, Covered, Exact>] extends [never]
      ? []
      : [thereIsNoCaseFor: Uncovered<Input, Covered, Exact>]
  ): (feature: AnyFeature extends Input ? Covered | Exact : Input) => Result {
    return this.otherwise((feature): never => {
      throw new TypeError(`the switch has no case for ${feature.constructor.name}`);
    }) as (feature: unknown) => Result;
  }

  /** Gives features that have no case to `handle`. */
  otherwise<R>(handle: (feature: Input) => R): (feature: Input) => Result | R {
    const handlers = new WeakMap<object, (feature: Input) => Result | R>();
    return (feature) => {
      let handler = handlers.get(feature.constructor);
      if (!handler)
        handlers.set(
          feature.constructor,
          (handler = this.table.find(Object.getPrototypeOf(feature) as object) ?? handle),
        );
      return handler(feature);
    };
  }

  /** Gives `undefined` for features that have no case. */
  orUndefined(): (feature: Input) => Result | undefined {
    return this.otherwise(() => undefined);
  }
}

/** Starts a table of cases by feature class, for operations other than drawing. `Input` is the features that it is for. */
export function featureSwitch<Input extends AnyFeature = AnyFeature>(): FeatureSwitch<
  Input,
  never
> {
  return new FeatureSwitch(new ClassTable<Handler<never>>());
}
