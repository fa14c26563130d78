import { Path, Sizing } from 'burin';
import { describe, expect, test } from 'vitest';
import { SCENES } from '../support/scenes.js';
import { sketchScene } from '../support/sketch.js';
import {
  AWKWARD_TEXT,
  elementsNamed,
  NAMED_LAYERS_SCENE,
  renderSvgDocument,
  renderSvgText,
} from './fixtures.js';

function topLevelGroups(document) {
  const groups = elementsNamed(document, 'g');
  return groups.filter((group) => group.parentNode === document.documentElement);
}

function textOfEach(document, tagName) {
  return elementsNamed(document, tagName).map((element) => element.textContent);
}

describe('layers', () => {
  test('are groups, under their names or else their numbers', async () => {
    const document = await renderSvgDocument(NAMED_LAYERS_SCENE);

    const names = topLevelGroups(document).map((group) => group.getAttribute('inkscape:label'));

    // XML cannot hold the bell character, so the replacement character takes its place.
    expect(names).toEqual([AWKWARD_TEXT, AWKWARD_TEXT, 'bell\ufffd', 'layer 4']);
  });

  test('have ids of their own, even if they share a name', async () => {
    const document = await renderSvgDocument(NAMED_LAYERS_SCENE);

    const ids = topLevelGroups(document).map((group) => group.getAttribute('id'));

    expect(new Set(ids).size).toBe(4);
  });
});

describe('labels', () => {
  test('are outlines by default', async () => {
    const document = await renderSvgDocument(NAMED_LAYERS_SCENE);

    expect(elementsNamed(document, 'text')).toHaveLength(0);
  });

  test('are text if they are to be editable', async () => {
    const document = await renderSvgDocument(NAMED_LAYERS_SCENE, { svgText: 'editable' });

    expect(textOfEach(document, 'text')).toEqual([AWKWARD_TEXT, 'office']);
  });

  test('are text on a path if they are editable and follow a line', async () => {
    const document = await renderSvgDocument(SCENES.labels, { svgText: 'editable' });

    expect(textOfEach(document, 'textPath')).toEqual(['Upright along a winding river']);
  });
});

test('a page of paper has its size in millimetres', async () => {
  const sizing = Sizing.paper('A4', { orientation: 'landscape' });

  const svg = await renderSvgText(SCENES.lines, { sizing });

  expect(svg).toContain('width="297mm" height="210mm"');
});

test("a pen's curve stays a curve", async () => {
  const data = 'M10 10C20 90 80 90 90 10';
  const scene = sketchScene(({ surface }) => surface.stroke(Path.fromSVG(data), {}));

  const [path] = elementsNamed(await renderSvgDocument(scene), 'path');

  expect(path.getAttribute('d')).toBe(data);
});
