// Types with which the compiler checks that a table of classes covers some features.

import type { Feature } from '../../features/feature.js';

export type AnyFeature = Feature<object>;

type IsOneOf<F, Exact> = Exact extends unknown
  ? [F, Exact] extends [Exact, F]
    ? true
    : never
  : never;

/** Whether all that is known of `F` is that it is a feature. Its real class can then be checked only as it is drawn. */
type IsUnknown<F extends AnyFeature> = Feature<F['properties']> extends F ? true : false;

/** The members of `F` that neither extend one of `Covered` nor are one of `Exact`. */
export type Uncovered<F extends AnyFeature, Covered, Exact> = F extends Covered
  ? never
  : true extends IsOneOf<F, Exact> | IsUnknown<F>
    ? never
    : F;

/** Adds nothing to a type if `F` is covered. Otherwise nothing has this type, and the compiler's error names the class. */
export type MustCover<F extends AnyFeature, Covered, Exact> = [
  Uncovered<F, Covered, Exact>,
] extends [never]
  ? unknown
  : { 'there is no renderer for': Uncovered<F, Covered, Exact> };

/** A generic class's prototype has properties of type `any`, which would pass for whatever a renderer needs. */
type PropertiesOf<F extends AnyFeature> = unknown extends F['properties']
  ? Record<string, unknown>
  : F['properties'];

/** Adds nothing to a type if a renderer of `Drawn` can draw every `F`. */
export type MustDraw<F extends AnyFeature, Drawn extends AnyFeature> = [
  F,
  PropertiesOf<F>,
] extends [Drawn, Drawn['properties']]
  ? unknown
  : { 'this renderer is for': Drawn };
