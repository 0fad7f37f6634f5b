// Added to the end of a report: uses its controls, and leaves what it saw for the test to read.
{
  const one = (selector) => document.querySelector(selector);
  const texts = (selector) => [...document.querySelectorAll(selector)].map((n) => n.textContent);
  const seen = {};
  const look = (step) => {
    seen[step] = {
      count: one("#count").textContent,
      lines: texts("#lines td:first-child").map(Number),
      marked: [2, 3].map((n) => texts(`#lines tr:first-child td:nth-child(${n}) mark:not(.other) span`)),
      more: one("#more").checkVisibility(),
    };
  };
  const enter = (selector, value) => {
    one(selector).value = value;
    one(selector).dispatchEvent(new Event("input", { bubbles: true }));
  };

  look("start");
  one("#more").click();
  look("more");
  enter("#kind", "all");
  look("all");
  enter("#kind", "overlap");
  look("overlap");
  enter("#kind", "errors");
  enter("#query", "生 命");
  look("query");
  one("#within").click();
  look("within");
  enter("#query", "没有");
  look("nothing");
  one("#within").click();
  one("#frequent tbody tr:last-child button").click();
  look("chosen");
  seen.text = texts("h1, #chart .shown span:first-child, #lines td:last-child");
  seen.foreign = document.querySelectorAll("u").length;
  one("#chosen").click();
  look("cleared");
  seen.dots = [...document.querySelectorAll("circle")].map((dot) => dot.getBoundingClientRect().x);
  seen.overflow = document.documentElement.scrollWidth > innerWidth;
  seen.clipped = [980, 1020, 1060, 1100, 1140].filter((width) => {
    one("main").style.width = `${width}px`;
    return one("#lengths").scrollWidth > one("#lengths").clientWidth;
  });

  document.body.textContent = `SEEN:${encodeURIComponent(JSON.stringify(seen))}:END`;
}
