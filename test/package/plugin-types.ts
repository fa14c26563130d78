// declarations.test.ts compiles this file against the built declarations, and never runs it.
// There has to be an error on each marked line, and on no other.
import { type Color, Layer, PointFeature, Renderer, standardRenderers, type Style } from 'burin';
import { checkRenderer, imageMatchers } from 'burin/testing';
import { expect } from 'vitest';

// A plugin declares its own part of a style.
declare module 'burin' {
  interface Style {
    readonly pie?: { readonly colors?: readonly Color[]; readonly radius?: number };
  }
}

class PieFeature extends PointFeature<{ values: number[] }> {}

class PieRenderer extends Renderer<PieFeature> {
  render(_pie: PieFeature, { pie }: Style): unknown {
    return [pie?.colors?.length, pie?.radius?.toFixed()];
  }
}

const pies = [new PieFeature([0, 0], { values: [1] })];
const layer = new Layer(pies, { pie: { colors: ['red'] } });
new Layer(pies, ({ properties }) => ({ dot: {}, pie: { radius: properties.values.length } }));
// @ts-expect-error the part's type is checked
new Layer(pies, { pie: { colors: 'red' } });

// A layer's style can be read, used again and called.
const { style } = layer;
new Layer(pies, style);
layer.with({ style: typeof style === 'function' ? style : { ...style, pie: { radius: 4 } } });
// @ts-expect-error a layer is immutable
layer.style = {};

// The matcher is known to vitest's `expect`.
expect.extend(imageMatchers);
expect(new Uint8Array()).toMatchImageSnapshot('pie', { threshold: 0.1 });
await expect(Promise.resolve(new Uint8Array())).resolves.toMatchImageSnapshot('pie');
// @ts-expect-error a snapshot needs a name
expect(new Uint8Array()).toMatchImageSnapshot();

// checkRenderer's style knows the features' properties.
export const faults: string[] = await checkRenderer(
  standardRenderers.with(PieFeature, PieRenderer),
  pies,
  {
    style: ({ properties }) => ({ pie: { radius: properties.values.length } }),
  },
);
