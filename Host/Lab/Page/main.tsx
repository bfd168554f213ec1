import { render } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Coin } from "../Lessons/Coin";
import { Game } from "../Lessons/Game";
import { Methods } from "../Lessons/Methods";
import { Oracle } from "../Lessons/Oracle";
import { OwnProblem } from "../Lessons/OwnProblem";
import { Paper } from "../Lessons/Paper";
import { linkTo, readAddress } from "./address";
import { Fault } from "./Field";
import "./lab.css";

const lessons = [
  { lesson: "coin", title: "The coin", Lesson: Coin },
  { lesson: "game", title: "Be the algorithm", Lesson: Game },
  { lesson: "paper", title: "The paper's algorithm", Lesson: Paper },
  { lesson: "oracle", title: "Write the oracle", Lesson: Oracle },
  { lesson: "methods", title: "Methods and noise", Lesson: Methods },
  { lesson: "own", title: "Your own problem", Lesson: OwnProblem },
] as const;

function Lab() {
  // Each visit to an address gets a lesson of its own, which reads its fields from that address.
  const [visit, setVisit] = useState(() => ({ number: 0, ...readAddress() }));
  const heading = useRef<HTMLHeadingElement>(null);
  const found = lessons.find(({ lesson }) => lesson === visit.lesson);
  const current = found ?? lessons[0];
  const next = lessons[lessons.indexOf(current) + 1];
  const isUnderstood = visit.isKnown && (found !== undefined || visit.lesson === "");

  useEffect(() => addEventListener("hashchange", () => setVisit(({ number }) => ({ number: number + 1, ...readAddress() }))), []);
  useEffect(() => {
    document.title = `${current.title} · Quantum counting lab`;
    if (visit.number > 0) heading.current?.focus();
  }, [visit]);

  return (
    <>
      <header>
        <p>
          <b>Quantum counting lab</b> Aaronson and Rall's algorithm, with its Q# compiled and simulated in your browser
        </p>
        <nav aria-label="Lessons">
          {lessons.map((each, index) => (
            <a key={each.lesson} href={linkTo(each)} aria-current={isUnderstood && each === current ? "page" : undefined}>
              {index + 1}. {each.title}
            </a>
          ))}
        </nav>
      </header>
      <main>
        <h1 ref={heading} tabIndex={-1}>
          {isUnderstood ? current.title : "An unknown link"}
        </h1>
        {isUnderstood ? (
          <current.Lesson key={visit.number} part={visit.part} />
        ) : (
          <Fault>This link is damaged, or was made by a later version of the lab. Choose a lesson above.</Fault>
        )}
        {isUnderstood && next && (
          <p class="next">
            <a href={linkTo(next)}>Next: {next.title} →</a>
          </p>
        )}
      </main>
      <footer>
        The address holds all that you set, so you can share it. Nothing leaves your browser. Simulating n qubits costs 2ⁿ, as counting by
        brute force does: the saving is in queries. After{" "}
        <a href="https://arxiv.org/abs/1908.10846">Quantum Approximate Counting, Simplified</a>.{" "}
        <a href="notices.txt">Third-party notices</a>.
      </footer>
    </>
  );
}

render(<Lab />, document.getElementById("lab") as HTMLElement);
