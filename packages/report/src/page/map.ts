// The frame of the map. The page's script lays it out, so that writing a report stays quick.
import { markup, type Markup } from '../markup.js';

export function mapSection(): Markup {
  return markup`<section id="map">
    <div class="heading"><h2>Map of the network</h2><fieldset id="colouring" class="choices" hidden></fieldset></div>
    <noscript><p class="notice">The map needs JavaScript.</p></noscript>
    <div class="map">
      <div id="drawing" aria-busy="true">
        <div id="picture"></div>
        <div class="zoom">
          <button id="zoom-in" type="button" aria-label="Zoom in">+</button>
          <button id="zoom-out" type="button" aria-label="Zoom out">−</button>
        </div>
      </div>
      <div id="panel" tabindex="-1" role="region" aria-label="Key, or the chosen node"></div>
    </div>
    <div class="caption with-button"><span id="map-caption"></span>
      <button type="button" data-download="map.svg" aria-label="Download SVG: map">Download SVG</button>
    </div>
  </section>`;
}
