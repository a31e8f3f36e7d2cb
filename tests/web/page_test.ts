// The exported page in both browsers, by real clicks.

import assert from "node:assert/strict";
import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { deflateSync } from "node:zlib";
import type { Browser, Viewport } from "puppeteer-core";
import { cli, exported, folder, laptop, phone, startBrowser, until, Visitor } from "./visitor";

interface Run {
  energy_ratio: number;
  errors: Partial<Record<string, { l1: number }>>;
}

const course = exported("course.html");

function run(...words: string[]): Run {
  return JSON.parse(cli("run", ...words, "--json")) as Run;
}

function assertClose(found: number | undefined, expected: number | undefined, what: string): void {
  const miss = Math.abs((found ?? NaN) / (expected ?? NaN) - 1);
  assert.ok(miss < 1e-9, `${what}: ${String(found)}, not ${String(expected)}`);
}

function file(name: string, contents: string | Buffer): string {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

function linkTo(setup: string | Buffer): string {
  return `setup=${deflateSync(setup).toString("base64url")}`;
}

const bump =
  '[equation]\nkind = "advection"\n[grid]\ncells = [20]\n[time]\nend = 0.5\n[initial]\nq = "exp(-40*(x-0.5)^2)"\n';

/** One of each kind of method, equation and data: the case, the time, the panel and its variable. */
const comparisons = [
  ["compare-splits", "2", "B", "u"],
  ["hump-and-box", "0.25", "C", "q"],
  ["your-own-scheme", "0.25", "B", "q"],
  ["photo", "0.02", "B", "q"],
  ["long-steps", "0.25", "B", "q"],
  ["sod", "0.05", "A", "rho"],
  ["dam-break", "0.05", "B", "h"],
  ["mode-3d", "0.02", "A", "p"],
  ["geostrophic-balance", "1", "B", "u"],
  ["riemann-2d", "0.05", "A", ""],
  ["maxwell", "0.2", "B", ""],
] as const;

test("the whole course is one file of under 6 MB, with its licences and without FFTW", () => {
  const page = readFileSync(join(folder, "course.html"), "utf8");
  assert.ok(statSync(join(folder, "course.html")).size < 6e6);
  assert.match(page, /Mozilla Public License Version 2.0[^]*Apache License/);
  assert.doesNotMatch(readFileSync("build/web/bin/fluxscope_module.wasm", "latin1"), /fftw/i);
});

for (const name of ["chromium", "firefox"] as const) {
  describe(name, () => {
    let browser: Browser;
    before(async () => (browser = await startBrowser(name)));
    after(() => browser.close());

    const visit = (
      what: string,
      address: () => string,
      viewport: Viewport,
      steps: (visitor: Visitor) => Promise<void>,
    ): void => {
      test(what, async () => {
        const visitor = await Visitor.arrive(browser, address(), viewport);
        try {
          await visitor.read("#status", /step/); // the controls move when the first picture comes
          await steps(visitor);
        } finally {
          await visitor.photograph(`${name}-${what.replace(/\W+/g, "-").slice(0, 40)}`);
          await visitor.leave();
        }
      });
    };

    for (const [device, viewport] of Object.entries({ laptop, phone })) {
      visit(
        `on a ${device} the controls change the run, and the address shares it`,
        () => course,
        viewport,
        async (visitor) => {
          await visitor.read("#places h2", /upwind.*Rusanov/);
          await visitor.read("#schemeAControls small", /limit 0\.285/);
          await visitor.read("#analysisVerdict", /Rusanov damps it/);
          await visitor.click("#splitB button:nth-child(3)");
          await visitor.read("#places h2", /central/);
          await visitor.click("#coarser");
          await visitor.read("#gridCells", /12 × 12/);
          await visitor.click("#cflSliderA", 0.2);
          await visitor.read("#places h2", /upwind, CFL 0\.(0|1)/);
          await visitor.click("#wipe");
          await visitor.read("#wipe[aria-pressed=true]", /Wipe/);
          await visitor.click("#reset");
          await visitor.seek("1");
          for (const canvas of ["#field0", "#plot", "#card0"]) {
            await until(canvas, async () => (await visitor.colours(canvas)) > 30);
          }
          assert.ok(
            await visitor.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
          );

          const divided = await until("the link", () => visitor.page.evaluate(() => location.hash));
          await visitor.drag("#field0", 0.5, 0.2);
          const link = await until("another link", () =>
            visitor.page.evaluate((old) => (location.hash === old ? "" : location.href), divided),
          );
          const [names, numbers] = [await visitor.text("#places h2"), await visitor.numbers()];
          const friend = await Visitor.arrive(browser, link, viewport);
          await friend.seek("1");
          assert.equal(await friend.text("#places h2"), names);
          for (const [panel, number] of (await friend.numbers()).entries()) {
            assertClose(number, numbers[panel], "the friend's");
          }
          await friend.leave();
          await visitor.page.bringToFront();
        },
      );

      visit(
        `on a ${device} a drag stirs the flow, and the saved case has the stroke`,
        () => course,
        viewport,
        async (visitor) => {
          await visitor.seek("0");
          await visitor.click("#tool button:nth-child(6)");
          await visitor.read("#status", /push the flow/);
          await visitor.drag("#field0", 0.2, 0.8);
          await visitor.seek("0.5");
          const saved = await visitor.download("#save");
          assert.match(readFileSync(saved, "utf8"), /\[\[event\]\][^]*stir/);
          assert.ok(Math.abs(run(saved, "--set", "time.end=0.5").energy_ratio - 1) > 0.02);
        },
      );

      visit(
        `on a ${device} a question waits for Reveal`,
        () => `${course}#open=modified-equation&step=2`,
        viewport,
        async (visitor) => {
          await visitor.read("#cover", /prediction/);
          assert.equal(await visitor.text("#answerHtml"), "");
          await visitor.click("#next");
          await visitor.read("#answerHtml", /\w/);
          await visitor.page.keyboard.press("PageDown");
          await until("the next step", () =>
            visitor.page.evaluate(() => location.hash.endsWith("step=3")),
          );
        },
      );
    }

    visit(
      "a task is checked, helped with and handed in",
      () => `${course}#open=well-prepared-data&step=5`,
      laptop,
      async (visitor) => {
        await visitor.read("#task[data-state=missed]", /✗/);
        await visitor.click("#hint");
        await visitor.read("#helpHtml", /stationary states/);
        await visitor.click("#splitB button");
        await visitor.click("#settings");
        await visitor.click("#prepare");
        await visitor.read("#task[data-state=met]", /✓/);
        const attempt = await visitor.download("#saveAttempt");
        assert.match(readFileSync(attempt, "utf8"), /hint/i);
        assert.ok((run(attempt, "--panel", "B").errors.u?.l1 ?? 1) < 1e-10);

        await visitor.click("#openGallery");
        await visitor.type("#search", "well-prepared");
        await visitor.read("[data-name=well-prepared-data] .done", /Done/);
        await visitor.type("#search", "burgers fan");
        await until("its picture", async () => (await visitor.colours("#picture-burgers-fan")) > 3);
        await visitor.click("[data-name=burgers-fan]");
        await until("the case", () =>
          visitor.page.evaluate(() => location.hash === "#open=burgers-fan"),
        );
      },
    );

    visit(
      "a typed update runs, and a mistake in it is named in place",
      () => `${course}#open=your-own-scheme`,
      laptop,
      async (visitor) => {
        await visitor.type("#updateB", "q[0] - C*(q[0] - r[-1])");
        await visitor.read("#schemeBControls .mistake", /'r'/);
        const update = "q[0] - C*(q[0] - q[-1])/2";
        await visitor.type("#updateB", update);
        await visitor.read("#schemeBControls .mistake", /^$/);
        await visitor.click("#reset");
        await visitor.seek("0.25");
        const expected = run(
          "your-own-scheme",
          "--panel",
          "B",
          "--set",
          `scheme.update=${update}`,
          "--set",
          "time.end=0.25",
        );
        assertClose((await visitor.numbers())[1], expected.energy_ratio, update);
      },
    );

    visit(
      "every lesson opens",
      () => course,
      laptop,
      async (visitor) => {
        for (const lesson of readdirSync("resources/lessons")) {
          const text = readFileSync(`resources/lessons/${lesson}`, "utf8");
          const titleIn = (part = ""): string | undefined =>
            /^title = (["'])(.*)\1$/m.exec(part)?.[2];
          const [title, step] = text.split("[[step]]", 2).map(titleIn);
          await visitor.go(`open=${lesson.replace(".flux.toml", "")}`);
          await until(
            lesson,
            async () =>
              (await visitor.text("#lessonTitle, #heading")) === `${step ?? ""}|${title ?? ""}`,
          );
          await visitor.read("#status", /^(Playing|Paused).*step/);
          assert.match(await visitor.text("#textHtml p"), /\w/);
          assert.equal(await visitor.text("#problem"), "");
        }
      },
    );

    visit(
      "its numbers are the command line's",
      () => course,
      laptop,
      async (visitor) => {
        for (const [example, time, panel, variable] of comparisons) {
          const view =
            variable === ""
              ? ["view.headline=energy"]
              : ["view.headline=error", `view.error_variable=${variable}`];
          const settings = [
            `time.end=${time}`,
            "view.pace=inf",
            "view.one_plot=false",
            ...view,
          ].flatMap((one) => ["--set", one]);
          await visitor.page.goto(exported(`${example}.html`, example, ...settings));
          await visitor.reach(time);
          const expected = run(example, "--panel", panel, "--set", `time.end=${time}`);
          const found = (await visitor.numbers())["ABCD".indexOf(panel)];
          assertClose(
            found,
            variable === "" ? expected.energy_ratio : expected.errors[variable]?.l1,
            example,
          );
        }
        // By Fourier transform, on a grid whose sides differ and are odd.
        const grid = ["--set", "grid.cells=[15,14]", "--set", "time.end=3000"];
        await visitor.page.goto(exported("jump.html", "compare-splits", ...grid));
        await visitor.seek("3000");
        assertClose(
          (await visitor.numbers())[1],
          run("compare-splits", ...grid, "--panel", "B", "--jump").energy_ratio,
          "the jump",
        );
      },
    );

    visit(
      "a damaged link and a large grid get a clear message",
      () => `${course}#setup=AAAA`,
      phone,
      async (visitor) => {
        await visitor.read("#message", /link is damaged/);
        await visitor.read("#places h2", /Rusanov/);
        for (const [fragment, where, message] of [
          ["open=nothing", "#problem", /nothing called 'nothing'/],
          [linkTo(Buffer.alloc(2e6, "#")), "#message", /link is damaged/],
          ["open=cfl-limit&step=99", "#problem", /step that isn't there/],
          [linkTo("[grid"), "#problem", /link is damaged.*the link/],
          [
            linkTo(bump.replace("[20]", "[600, 600]")),
            "#problem",
            /600 × 600 cells are too many.*300.000/,
          ],
        ] as const) {
          await visitor.go(fragment);
          await visitor.read(where, message);
        }
        await visitor.click("#settings");
        await visitor.type("#cellsxSetting", "20000");
        await visitor.read("#problem", /20000 × 24 cells are too many/);
        assert.match(await visitor.text("#gridCells"), /24 × 24/);
      },
    );

    visit(
      "a phone scrolls to the settings, and Space plays after a click",
      () => `${course}#open=sod`,
      phone,
      async (visitor) => {
        await visitor.click("#openGallery");
        await visitor.click("[data-name=numerical-diffusion]");
        await visitor.read("#lessonTitle", /\w/);
        await visitor.go("open=kelvin-helmholtz");
        await visitor.read("#heading", /Kelvin/);
        await visitor.click("#step");
        await visitor.read("#status", /^Paused/);
        await visitor.page.keyboard.press(" ");
        await visitor.read("#status", /^Playing/);
        await visitor.click("#settings");
        await until("the settings", () =>
          visitor.page.$eval("#drawer", (drawer) => {
            const { top, height } = drawer.getBoundingClientRect();
            return height > 0 && top < innerHeight / 2;
          }),
        );
      },
    );

    const longName = "Semi-discrete Active Flux with the upwind split on a coarse grid";
    const named =
      `grid.cells = [12, 12]\ninitial.p = 'x'\nscheme.name = '${longName}'\n` +
      "[[compare]]\nscheme.name = 'short'\n".repeat(2);
    visit(
      "a phone shows a long name whole, and keeps the pictures level",
      () => exported("named.html", file("named.toml", named)),
      phone,
      async (visitor) => {
        await visitor.read("#places h2", new RegExp(longName));
        await visitor.boxOf("#field1");
        const tops = await visitor.page.$$eval("#places canvas", (all) =>
          all.map((one) => one.getBoundingClientRect().top),
        );
        assert.equal(tops[0], tops[1]);
        const cut = await visitor.page.$$eval("#places .heading > *", (parts) =>
          parts
            .filter(
              (one) =>
                one.scrollHeight > one.clientHeight + 3 || one.scrollWidth > one.clientWidth + 1,
            )
            .map((one) => one.textContent),
        );
        assert.deepEqual(cut, []);
      },
    );

    const markup = "</title></script><img src=x onerror=document.body.remove()><b>{{contents}}";
    const heading = `title = '${markup}'\ndescription = '${markup}'\nscheme.name = '<b><img src=x>'\n`;
    const lesson = `title = '${markup}'\n[[step]]\ntitle = '${markup}'\ncase = 'advection-1d'\ntext = '${markup} $x^2$ [a](b) ![c](d)'\nnotes = 'for me alone'\n`;
    visit(
      "text from a file or a link stays text",
      () => exported("own.html", file("own.toml", lesson)),
      laptop,
      async (visitor) => {
        await visitor.read("#textHtml", /<img src=x.*x2 a/);
        assert.equal(await visitor.text("#heading"), markup);
        assert.equal(await visitor.page.title(), `${markup} · Fluxscope`);
        await visitor.go(linkTo(`${heading}${bump}[view]\nanalysis = "diffusion"\n`));
        await visitor.read("#places h2", /<b><img src=x>/);
        await visitor.page.goto(course); // a lesson's own page would keep the lesson's words
        await visitor.read("#places h2", /Rusanov/);
        await visitor.choose(
          file("marked.toml", `${heading}${bump}[view]\nanalysis = "diffusion"\n`),
        );
        await visitor.read("#description", /onerror/);
        await visitor.read("#cards", /<b><img src=x>/);
        assert.equal(await visitor.page.$$eval("img, a", (all) => all.length), 0);
      },
    );

    const table = Array.from({ length: 20 }, (_zero, n) => String(n % 7)).join("\n");
    const fromTable = bump.replace(/q = .*/, 'file = "table.csv"');
    visit(
      "data files and photos go both ways",
      () => course,
      laptop,
      async (visitor) => {
        await visitor.read("#places h2", /Rusanov/);
        const files = [file("table.toml", fromTable), file("table.csv", table)] as const;
        const expected = run(files[0]).energy_ratio;
        await visitor.choose(file("lone.csv", table));
        await visitor.read("#problem", /^lone.csv is neither a case/);
        await visitor.choose(file("broken.toml", "[grid"));
        await visitor.read("#problem", /^broken.toml, line 1/);
        await visitor.choose(files[0]);
        await visitor.read("#problem", /Open the two together/);
        await visitor.choose(...files);
        await visitor.read("#gridCells", /Grid 20$/);
        await visitor.seek("0.5");
        assertClose((await visitor.numbers())[0], expected, "opened");
        assertClose(run(await visitor.download("#save")).energy_ratio, expected, "saved");

        copyFileSync("docs/ring.png", join(folder, "ring.png"));
        await visitor.choose(join(folder, "ring.png"));
        await visitor.read("#places h2", /First-order/);
        await until("the photo", async () => (await visitor.colours("#field0")) > 30);

        await visitor.page.goto(exported("table.html", files[0], "--set", "view.pace=inf"));
        await visitor.reach("0.5");
        assertClose((await visitor.numbers())[0], expected, "exported");
      },
    );

    test("it works from a host, in a frame that may store nothing", async () => {
      const asked: string[] = [];
      const server = createServer(({ url = "" }, response) => {
        asked.push(url);
        response.setHeader("Content-Type", "text/html");
        response.end(
          url === "/"
            ? '<link rel=icon href="data:,"><iframe sandbox=allow-scripts src="course.html#open=sod" width=900 height=600></iframe>'
            : readFileSync(join(folder, "course.html")),
        );
      });
      await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
      try {
        const visitor = await Visitor.arrive(
          browser,
          `http://127.0.0.1:${String((server.address() as AddressInfo).port)}/`,
        );
        await until("the frame's run", () =>
          visitor.page
            .frames()[1]
            ?.evaluate(() => /step [1-9]/.test(document.body.innerText))
            .catch(() => false),
        );
        await visitor.leave();
        assert.deepEqual(asked, ["/", "/course.html"]);
      } finally {
        server.close();
        server.closeAllConnections();
      }
    });
  });
}
