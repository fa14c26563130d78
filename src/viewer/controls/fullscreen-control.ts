import { ButtonGroup } from './button-group.js';

const CORNERS = [
  { path: 'M3 3h5v2H5v3H3zM17 3v5h-2V5h-3V3zM17 17h-5v-2h3v-3h2zM3 17v-5h2v3h3v2z', color: '#333' },
];

/** Adds a button that has the map fill the screen, if the browser lets it. */
export function addFullscreenControl(
  column: HTMLElement,
  root: HTMLElement,
  onError: (error: unknown) => void,
): void {
  const document = root.ownerDocument;
  if (!document.fullscreenEnabled) return;

  const fillsScreen = (): boolean => root.matches(':fullscreen');
  const toggle = (): void => {
    const changing = fillsScreen() ? document.exitFullscreen() : root.requestFullscreen();
    changing.catch(onError);
  };
  const button = new ButtonGroup(column, 'burin-fullscreen').add(CORNERS, 'Full screen', toggle);
  button.ariaPressed = 'false';

  root.addEventListener('fullscreenchange', () => {
    button.ariaPressed = String(fillsScreen());
    // A transparent map would be shown on black.
    root.style.background = fillsScreen() ? 'white' : '';
  });
}
