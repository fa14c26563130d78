// Types that make a misspelt field in what a style function returns a compile error.
//
// TypeScript looks for unknown fields in an object that is passed as an argument, but not in one
// that an arrow function returns. So the function's result is inferred, as `S`, and the fields of
// its parts are compared with those of `Style` here. The rules are those of check-style.ts.

import type { Label } from './label.js';
import type { Dot, Style } from './style.js';

/** The type of a field, in those members of the union `T` that have it. */
type FieldType<T, Name> = T extends unknown ? NonNullable<T[Name & keyof T]> : never;

/**
 * Whether a field is written in an object. One that is optional may never be set, as when a whole
 * `Stroke` is given as a dot's outline. One that can only be `undefined` was written in another
 * branch of the same function.
 */
type IsWritten<T, K extends keyof T> = [T[K]] extends [undefined]
  ? true
  : Partial<Pick<T, K>> extends Pick<T, K>
    ? false
    : IsData<T[K]>;

/** A part may be an instance of a class, whose methods are no mistake. */
type IsData<Value> = Value extends (...args: never) => unknown ? false : true;

/** The names of the fields that are written in an object. */
type WrittenFields<T> = keyof {
  [K in keyof T as true extends IsWritten<T, K> ? K : never]: unknown;
};

/** The fields of `Given` that `Known` lacks. */
type StrayFields<Given, Known> = Given extends unknown
  ? Exclude<WrittenFields<Given>, keyof Known | number>
  : never;

/** What the compiler can tell of an object. One that may have any fields counts as sound. */
type Verdict<Given, Known> = Given extends unknown
  ? string extends keyof Given
    ? 'sound'
    : [StrayFields<Given, Known>] extends [never]
      ? 'sound'
      : 'faulty'
  : never;

/** An object that is absent has the type `never`, which would have no verdict. */
type OrEmpty<Given> = [Given] extends [never] ? object : Given;

/**
 * `unknown` if `Given` has only the fields of `Known`. It is a look-up, since a conditional type
 * would refuse every call from a generic function.
 */
type MustFit<Given, Known> = {
  sound: unknown;
  faulty: { 'a style has no field': StrayFields<Given, Known> };
}[Verdict<OrEmpty<Given>, Known>];

/** The same, for one field of each. */
type MustFitField<Given, Known, Name> = MustFit<FieldType<Given, Name>, FieldType<Known, Name>>;

/**
 * Joined to the type of a style function with `&`. If the parts of the function's result `S` have
 * only known fields it is `unknown`, which changes nothing. Otherwise the error names the field.
 */
export type MustBeStyle<S> = MustFitField<S, Style, 'fill'> &
  MustFitField<S, Style, 'stroke'> &
  MustFitField<S, Style, 'dot'> &
  MustFitField<S, Style, 'icon'> &
  MustFitField<S, Style, 'image'> &
  MustFitField<S, Style, 'label'> &
  MustFitField<S, Style, 'relief'> &
  MustFitField<S, Style, 'hillshade'> &
  MustFitField<S, Style, 'shift'> &
  MustFitField<FieldType<S, 'dot'>, Dot, 'stroke'> &
  MustFitField<FieldType<S, 'label'>, Label, 'halo'> &
  MustFitField<FieldType<S, 'label'>, Label, 'icon'>;
