// The page's state is in its address: #v=1&lesson=oracle&part=parity&code=…
// A link holds every field of its place, so it shows the same whatever its reader has typed before, and whatever later defaults are.
// A link without fields opens what the reader last typed there, which the browser keeps.
import { useLayoutEffect, useState } from "preact/hooks";

export const version = "1";

// Browsers ignore a page that changes its address much more often.
const leastMillisecondsBetweenWrites = 120;

export interface Place {
  lesson: string;
  part?: string;
}

export function readAddress() {
  const { v = version, lesson = "", part, ...fields } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  return { isKnown: v === version, lesson, part, fields };
}

export function linkTo({ lesson, part }: Place, fields: Record<string, string> = {}) {
  return `#${new URLSearchParams({ v: version, lesson, ...(part ? { part } : {}), ...fields })}`;
}

/** The fields of a place, which are all text, and a function that changes some of them. */
export function useFields<T extends Record<string, string>>(place: Place, defaults: T) {
  const key = `approxcount-lab/${version}/${place.lesson}/${place.part ?? ""}`;
  const [fields, setFields] = useState(() => {
    const address = readAddress();
    const isLinked = address.isKnown && Object.keys(address.fields).length > 0;
    const given = isLinked ? address.fields : Object.fromEntries(new URLSearchParams(attempt(() => localStorage.getItem(key)) ?? ""));
    return Object.fromEntries(Object.entries(defaults).map(([name, value]) => [name, given[name] ?? value])) as T;
  });

  useLayoutEffect(() => {
    const write = () => {
      lastWrite = performance.now();
      attempt(() => history.replaceState(null, "", linkTo(place, fields)));
    };
    const timer = setTimeout(write, lastWrite + leastMillisecondsBetweenWrites - performance.now());
    const cancel = () => clearTimeout(timer);
    addEventListener("popstate", cancel);
    return () => {
      cancel();
      removeEventListener("popstate", cancel);
    };
  }, [fields]);

  function change(changes: Partial<T>) {
    setFields((before) => {
      const after = { ...before, ...changes };
      attempt(() => localStorage.setItem(key, String(new URLSearchParams(after))));
      return after;
    });
  }
  return [fields, change] as const;
}

/** A field that a control keeps to a range. A link may hold anything, and then the control shows the nearest that it can. */
export function wholeWithin(text: string, least: number, most: number) {
  return Math.min(most, Math.max(least, Math.round(Number(text)) || 0));
}

let lastWrite = Number.NEGATIVE_INFINITY;

// A browser may forbid storage, and the lab works without it.
function attempt<T>(action: () => T) {
  try {
    return action();
  } catch {
    return undefined;
  }
}
