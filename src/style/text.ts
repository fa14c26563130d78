import type { Box } from '../geometry/box.js';
import type { Label } from './label.js';

/** Text that a renderer draws itself. Its options mean what a label's do. */
export type TextStyle = Pick<
  Label,
  | 'text'
  | 'font'
  | 'size'
  | 'color'
  | 'opacity'
  | 'halo'
  | 'anchor'
  | 'offset'
  | 'justify'
  | 'maxWidth'
  | 'lineHeight'
  | 'letterSpacing'
  | 'rotation'
  | 'alignment'
>;

/** The box around the lines of a text, in CSS pixels from the point that it is drawn at. */
export interface TextBox extends Box {
  /** From `left` to `right`. */
  readonly width: number;
  /** From `top` to `bottom`. */
  readonly height: number;
}
