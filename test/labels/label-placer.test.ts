import {
  Layer,
  PointFeature,
  RenderEngine,
  Renderer,
  Scene,
  Sizing,
  standardRenderers,
} from 'burin';
import { featuresAt } from 'burin/node';
import { expect, test } from 'vitest';
import { draw, PLANE } from '../support/draw.js';

const VIEW = { bounds: [0, 0, 100, 100] };
const WHOLE_IMAGE = { left: 0, top: 0, right: 100, bottom: 100 };

/** A layer of two towns that are so close that their labels overlap. */
function makeTownLayer(labelOptions = {}) {
  const towns = [
    new PointFeature([50, 50], { priority: 1 }, PLANE),
    new PointFeature([52, 50], { priority: 2 }, PLANE),
  ];
  return new Layer(towns, ({ properties }) => ({
    label: { text: 'town', priority: properties.priority, ...labelOptions },
  }));
}

/** The priorities of the towns whose labels are shown. */
async function findShownPriorities(layer) {
  const engine = new RenderEngine(new Sizing({ width: 100, height: 100 }), standardRenderers);
  const shown = await featuresAt(engine, new Scene([layer]), WHOLE_IMAGE, { view: VIEW });
  return shown.map(({ properties }) => properties.priority);
}

test('of two labels that overlap, the one with the higher priority is shown', async () => {
  expect(await findShownPriorities(makeTownLayer())).toEqual([2]);
});

test('a label whose first anchor is taken moves to its next one', async () => {
  const anchors = [{ anchor: 'top', offset: [0, 0.1] }, { anchor: 'bottom' }];
  expect(await findShownPriorities(makeTownLayer({ anchors }))).toEqual([2, 1]);
});

test("a label from a user's renderer takes the room of those in a lower layer", async () => {
  class Tag extends PointFeature {}
  class TagRenderer extends Renderer {
    render(tag, _style, { view, label }) {
      label(view.project(tag.position), { text: 'tag', anchor: 'top' });
    }
  }
  const options = { view: VIEW, registry: standardRenderers.with(Tag, TagRenderer) };
  const tagLayer = new Layer([new Tag([50, 50], {}, PLANE)], {});

  const overTowns = await draw([makeTownLayer(), tagLayer], options);
  const alone = await draw(tagLayer, options);

  expect(overTowns.alphas).toEqual(alone.alphas);
});
