// Each card is a step in the browser's history, so that Back returns to where the reader was.
class Visits {
  constructor(explorer) {
    Object.assign(this, { explorer, focused: new Map(), fresh: false });
    addEventListener("popstate", ({ state }) => state && this.restore(state));
    // A card moves what is under the pointer, so the second half of a double click must not count.
    const onClick = (event) => {
      if (event.detail < 2) return (this.fresh = false);
      if (!this.fresh) return;
      event.preventDefault();
      event.stopPropagation();
    };
    document.addEventListener("click", onClick, { capture: true });
    // Nor must it select the word that has moved there.
    document.addEventListener("mousedown", (event) => event.detail > 1 && this.fresh && event.preventDefault());
  }

  go(change) {
    const left = this.here();
    this.focused.set(left.step, document.activeElement);
    history.replaceState(left, "");
    history.pushState(null, "", "#networks");
    change();
    history.replaceState({ ...this.here(), step: left.step + 1 }, "");
    this.fresh = true;
  }

  here() {
    const { chosen, least, wanted, camera } = this.explorer;
    const [step, view] = [history.state?.step ?? history.length, byId("view").value];
    const [page, card] = [scrollY, byId("card").scrollTop];
    return { step, view, chosen, least, wanted, centre: camera.centre, zoom: camera.zoom, page, card };
  }

  restore({ step, view, chosen, least, wanted, centre, zoom, page, card }) {
    const { explorer } = this;
    byId("view").value = view;
    Object.assign(explorer, { chosen, least, wanted });
    explorer.draw();
    explorer.camera.look(centre, zoom);
    // After the browser's own scrolling, which goes by the page as it was before this change.
    requestAnimationFrame(() => {
      scrollTo(0, page);
      byId("card").scrollTop = card;
      const focused = this.focused.get(step);
      if (focused?.isConnected) focused.focus({ preventScroll: true });
      else explorer.focusCard();
    });
  }
}
