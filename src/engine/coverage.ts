// Types that make a missing renderer a compile error.
//
// A registry carries two unions of feature types: `Covered`, the classes that are registered along
// with their subclasses, and `Exact`, those that are registered alone. The types here compare a
// scene's features with those unions. Where a condition wraps its sides in brackets, as in
// `[A] extends [B]`, that makes TypeScript compare a union whole, and not member by member.

import type { Feature } from '../../features/feature.js';

/** A feature of any class, with any properties. */
export type AnyFeature = Feature<object>;

/** `true` if `F` is the very same type as one of the members of `Exact`. */
type IsOneOf<F, Exact> = Exact extends unknown
  ? [F, Exact] extends [Exact, F]
    ? true
    : never
  : never;

/**
 * `true` if all that the compiler knows of `F` is that it is a feature. Its real class can then be
 * checked only as it is drawn.
 */
type IsUnknown<F extends AnyFeature> = Feature<F['properties']> extends F ? true : false;

/** The members of `F` that neither extend one of `Covered` nor are one of `Exact`. */
export type Uncovered<F extends AnyFeature, Covered, Exact> = F extends Covered
  ? never
  : true extends IsOneOf<F, Exact> | IsUnknown<F>
    ? never
    : F;

/**
 * Joined to a parameter's type with `&`. If every `F` has a renderer it is `unknown`, which changes
 * nothing. Otherwise no argument fits, and the compiler's error names the class that has none.
 */
export type MustCover<F extends AnyFeature, Covered, Exact> = [
  Uncovered<F, Covered, Exact>,
] extends [never]
  ? unknown
  : { 'there is no renderer for': Uncovered<F, Covered, Exact> };

/**
 * The properties of a feature type. Those of a generic class's prototype are unchecked, and would
 * satisfy every renderer, so they are replaced by a record of unknown values.
 */
type PropertiesOf<F extends AnyFeature> = unknown extends F['properties']
  ? Record<string, unknown>
  : F['properties'];

/**
 * Like `MustCover`: it lets an argument through only if a renderer of `Drawn` can draw every `F`.
 */
export type MustDraw<F extends AnyFeature, Drawn extends AnyFeature> = [
  F,
  PropertiesOf<F>,
] extends [Drawn, Drawn['properties']]
  ? unknown
  : { 'this renderer is for': Drawn };

/** `true` if `F` has all the public members of one of `Registered`, and so may extend it. */
type MayExtend<F, Registered> = Registered extends unknown
  ? keyof Registered extends keyof F
    ? true
    : never
  : never;

/** `true` if one of `Registered` extends `F`, so that an `F` may really be of that class. */
type IsBaseOf<F, Registered> = Registered extends F ? true : never;

/** The two tests are apart because only the first can be settled for generic properties. */
type Coverage<F, Registered> = F extends unknown
  ? true extends MayExtend<F, Registered>
    ? 'covered'
    : true extends IsBaseOf<F, Registered>
      ? 'covered'
      : 'missing'
  : never;

/**
 * A milder `MustCover`, which refuses `F` only if surely none of its members has a renderer. It is
 * a look-up, since a conditional type would refuse every call from a function that is generic in
 * `F`.
 */
export type ShouldCover<F, Registered> = {
  covered: unknown;
  missing: { 'there is no renderer for': F };
}[Coverage<OrAnyFeature<F>, Registered>];

/** An empty layer has features of the type `never`, which would fit nowhere. */
type OrAnyFeature<F> = [F] extends [never] ? AnyFeature : F;
