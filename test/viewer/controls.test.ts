import { describe, expect, test } from 'vitest';
import { useSite } from '../support/site.js';
import { openPlaneMap } from './plane-map.js';
import { viewAtRest } from './viewer-state.js';

const open = useSite();

function clickButton(page, name) {
  return page.getByRole('button', { name }).click();
}

describe('the default controls', () => {
  /** The test page asks for no controls, unless this overrides it. */
  const DEFAULT_CONTROLS = { controls: undefined };

  test('the "Zoom in" button zooms by one level', async () => {
    const page = await openPlaneMap(open, DEFAULT_CONTROLS);
    await clickButton(page, 'Zoom in');

    const { zoom } = await viewAtRest(page);
    expect(zoom).toBe(1);
  });

  test('the scale bar follows the zoom', async () => {
    const page = await openPlaneMap(open, DEFAULT_CONTROLS);
    await clickButton(page, 'Zoom in');
    await viewAtRest(page);

    const distance = await page.textContent('.burin-scale');
    const bar = await page.locator('.burin-scale').boundingBox();
    expect(distance).toBe('50');
    expect(bar.width).toBe(100);
  });

  test('the attribution keeps text and web links, and drops other markup', async () => {
    const attribution =
      '<a href="https://example.org/">&copy; Us</a> ' +
      '<a href="javascript:x()">and</a><img src=x> them';
    const page = await openPlaneMap(open, { ...DEFAULT_CONTROLS, attribution });

    const html = await page.innerHTML('.burin-attribution');
    expect(html).toMatch(/^<a [^>]*href="https:\/\/example.org\/"[^>]*>© Us<\/a> and them$/);
  });
});

describe('a popup', () => {
  /** At zoom 1, the popup's position is 100 pixels to the right of the middle. */
  async function openMapWithPopup(text) {
    const page = await openPlaneMap(open, { view: { center: [0, 0], zoom: 1 } });
    await page.evaluate((text) => {
      viewer.openPopup([50, 0], text);
    }, text);
    return page;
  }

  test('shows markup as text', async () => {
    const page = await openMapWithPopup('<b>bold</b>');
    const text = await page.textContent('.burin-popup-content');
    expect(text).toBe('<b>bold</b>');
  });

  test('is centred over its position', async () => {
    const page = await openMapWithPopup('Here');
    const box = await page.locator('.burin-popup').boundingBox();
    const middleX = box.x + box.width / 2;
    expect(Math.abs(middleX - 400)).toBeLessThan(1.5);
  });

  test('is removed by its "Close" button', async () => {
    const page = await openMapWithPopup('Here');
    await clickButton(page, 'Close');

    const popupCount = await page.locator('.burin-popup').count();
    expect(popupCount).toBe(0);
  });
});
