// Markers, popups and tooltips, and reaching features by keyboard.
import { describe, expect, test } from 'vitest';
import { useSite } from '../support/site.js';
import { openPlaneMap } from './plane-map.js';
import { near, viewAtRest } from './viewer-state.js';

const open = useSite();

const HOSTILE_TEXT = '<img src=x onerror="alert(1)">';

function focusedClass(page) {
  return page.evaluate(() => document.activeElement.className);
}

describe('a marker', () => {
  test('stands on its position, and moves with the map', async () => {
    const page = await openPlaneMap(open);
    await page.evaluate(async () => {
      viewer.addMarker([100, 50]);
      viewer.setView({ center: [30, 0] });
      await viewer.idle();
    });

    // The pin is 24 px by 34, and its tip is at the bottom.
    const box = await page.locator('.burin-marker').boundingBox();
    expect(box).toEqual({ x: 370 - 12, y: 150 - 34, width: 24, height: 34 });
  });

  test('can be dragged, which leaves the map where it is', async () => {
    const page = await openPlaneMap(open);
    await page.evaluate(() => {
      window.names = [];
      window.marker = viewer.addMarker([0, 0], { draggable: true });
      for (const name of ['dragstart', 'dragend', 'click']) {
        marker.on(name, () => names.push(name));
      }
    });
    await page.mouse.move(300, 185);
    await page.mouse.down();
    await page.mouse.move(400, 135, { steps: 3 });
    await page.mouse.up();

    expect(await page.evaluate(() => marker.position)).toEqual(near([100, 50]));
    expect(await page.evaluate(() => names)).toEqual(['dragstart', 'dragend']);
    expect((await viewAtRest(page)).center).toEqual(near([0, 0]));
  });

  test('can be moved with the arrow keys', async () => {
    const page = await openPlaneMap(open);
    await page.evaluate(() => {
      window.marker = viewer.addMarker([0, 0], { draggable: true, title: 'Home' });
    });
    await page.getByRole('button', { name: 'Home' }).press('ArrowUp');

    expect(await page.evaluate(() => marker.position)).toEqual(near([0, 10]));
    expect((await viewAtRest(page)).center).toEqual(near([0, 0]));
  });

  test('can be an element of your own, and be removed', async () => {
    const page = await openPlaneMap(open);
    await page.evaluate(() => {
      const element = document.createElement('div');
      element.style.cssText = 'width: 40px; height: 20px';
      window.marker = viewer.addMarker([0, 0], { element, offset: [5, 0] });
    });
    const box = await page.locator('.burin-marker').boundingBox();
    expect(box).toEqual({ x: 285, y: 190, width: 40, height: 20 });

    await page.evaluate(() => marker.remove());
    expect(await page.locator('.burin-marker').count()).toBe(0);
  });
});

describe('a popup', () => {
  test('is raised by its offset', async () => {
    const page = await openPlaneMap(open);
    async function topWith(offset) {
      await page.evaluate((offset) => {
        viewer.openPopup([0, 0], 'Here', { offset });
      }, offset);
      return (await page.locator('.burin-popup').boundingBox()).y;
    }
    expect((await topWith(0)) - (await topWith(34))).toBe(34);
  });

  test('has a name, takes the focus, and gives it back', async () => {
    const page = await openPlaneMap(open);
    await page.evaluate(() => {
      const button = document.createElement('button');
      button.className = 'opener';
      document.body.append(button);
      button.focus();
      viewer.openPopup([0, 0], 'Town hall\nOpen at nine');
    });
    expect(await page.getByRole('dialog', { name: 'Town hall', exact: true }).count()).toBe(1);
    expect(await focusedClass(page)).toBe('burin-popup');

    await page.keyboard.press('Escape');
    expect(await focusedClass(page)).toBe('opener');
  });
});

/** Runs in the page. It shows three named points in a row, with their names as tooltips. */
async function showNamedPoints(names) {
  const { Layer, PointFeature, Scene } = burin;
  const points = names.map((name, index) => {
    return new PointFeature([100 * index - 100, 0], { name }, { space: 'plane' });
  });
  await show({
    scene: new Scene([new Layer(points.toReversed())]),
    view: { center: [0, 0], zoom: 0 },
    tooltip: ({ properties }) => properties.name,
  });
  viewer.on('click', ({ features, position }) => {
    viewer.openPopup(position, features[0].properties.name);
  });
}

test('a tooltip shows as text while the pointer is over its feature', async () => {
  const page = await open();
  await page.evaluate(showNamedPoints, ['West', HOSTILE_TEXT, 'East']);
  const tooltip = page.getByRole('tooltip');

  await page.mouse.move(300, 200);
  expect(await tooltip.textContent()).toBe(HOSTILE_TEXT);
  await page.mouse.move(300, 100);
  await expect.poll(() => tooltip.count()).toBe(0);
});

test('features are reached from left to right and opened by keyboard', async () => {
  const page = await open();
  await page.evaluate(showNamedPoints, ['West', 'Middle', 'East']);
  const focusedName = () => page.evaluate(() => document.activeElement.ariaLabel);

  // The first stop is the map itself.
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await expect.poll(focusedName).toBe('West, 1 of 3');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  expect(await page.locator('.burin-popup-content').textContent()).toBe('Middle');

  await page.keyboard.press('Escape');
  await expect.poll(focusedName).toBe('Middle, 2 of 3');
});
