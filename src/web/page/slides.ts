// The demo of 1970 as slides. Its results are computed, by a worker of its own.

import { button, element } from "./dom";
import { SideEngine } from "./engine";
import { type Slide, slides } from "./language";
import { outputView, prose } from "./outputs";
import type { Output } from "./protocol";

const STEPS: Partial<Record<string, number>> = {
  ArrowRight: 1,
  PageDown: 1,
  ArrowLeft: -1,
  PageUp: -1,
  Home: -Infinity,
  End: Infinity,
};

/** The sizes of type that are tried, in hundredths of the screen's height. */
const SIZES = [4.4, 4, 3.6, 3.3, 3, 2.7, 2.4, 2.1];

/** Takes the largest type in which all of the slide is in sight. */
function fit(stage: HTMLElement): void {
  for (const size of SIZES) {
    stage.style.fontSize = `max(1rem, min(${size}vh, ${0.65 * size}vw))`;
    const isTooWide = [...stage.querySelectorAll(".row")].some((row) => row.scrollWidth > row.clientWidth + 2);
    if (stage.scrollHeight <= stage.clientHeight && !isTooWide) return;
  }
}

export class SlideShow {
  readonly #slides = slides();
  /** For each statement of each slide. */
  readonly #outputs: Promise<Output[]>[][];
  readonly #dialog = element("dialog", "slides");
  readonly #stage = element("article");
  readonly #chooser = element("select");
  readonly #back = button("‹ Back", () => {
    this.#move(-1);
  });
  readonly #forward = button("Forward ›", () => {
    this.#move(1);
  });

  /** `tryOut` gets the statements up to the slide that is shown. */
  constructor(module: WebAssembly.Module, tryOut: (inputs: string[]) => void) {
    const engine = new SideEngine(module);
    this.#outputs = this.#slides.map((slide) => slide.statements.map((statement) => engine.evaluate(statement)));
    this.#chooser.append(...this.#slides.map(({ title }, index) => element("option", "", `${index + 1}. ${title}`)));
    this.#chooser.ariaLabel = "Slide";
    this.#chooser.onchange = () => {
      this.#move(0);
    };
    const trier = button("Try it yourself", () => {
      this.#dialog.close();
      tryOut(this.#slides.slice(0, this.#chooser.selectedIndex + 1).flatMap((slide) => slide.statements));
    });
    const closer = button("Close", () => {
      this.#dialog.close();
    });
    this.#stage.tabIndex = 0;
    this.#stage.ariaLive = "polite";
    this.#dialog.ariaLabel = "The example of 1970";
    this.#dialog.append(this.#stage, element("nav", "", this.#back, this.#forward, this.#chooser, trier, closer));
    this.#dialog.onkeydown = (event) => {
      const step = STEPS[event.key];
      if (step === undefined || event.target === this.#chooser) return;
      event.preventDefault();
      this.#move(step);
    };
    const refit = (): void => {
      fit(this.#stage);
    };
    new MutationObserver(refit).observe(this.#stage, { childList: true, subtree: true });
    this.#stage.addEventListener("load", refit, { capture: true });
    document.fonts.addEventListener("loadingdone", refit);
    addEventListener("resize", refit);
    document.body.append(this.#dialog);
  }

  open(): void {
    this.#dialog.showModal();
    this.#move(0);
  }

  #move(step: number): void {
    const last = this.#slides.length - 1;
    const index = Math.max(0, Math.min(last, this.#chooser.selectedIndex + step));
    this.#chooser.selectedIndex = index;
    this.#back.ariaDisabled = String(index === 0);
    this.#forward.ariaDisabled = String(index === last);
    const slide = this.#slides[index];
    if (slide !== undefined) this.#show(slide, this.#outputs[index] ?? []);
  }

  #show({ title, paragraphs, statements }: Slide, outputs: Promise<Output[]>[]): void {
    const exchanges = statements.map((statement, index) => {
      const exchange = element("div", "exchange", element("code", "statement", statement));
      void outputs[index]?.then((printed) => {
        exchange.append(...printed.map((output) => outputView(output)));
      });
      return exchange;
    });
    this.#stage.replaceChildren(element("h2", "", title), ...paragraphs.map(prose), ...exchanges);
    this.#stage.scrollTop = 0;
  }
}
