// A browser on the built page, and the native command to hold it to.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import http from "node:http";
import os from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";
import { PNG } from "pngjs";

const root = path.resolve(import.meta.dirname, "../..");
const site = process.env.TWIZZLE_SITE ?? path.join(root, "build/web/site");
const command = process.env.TWIZZLE ?? path.join(root, "build/release/cli/twizzle");
export const corpus = path.join(root, "../shared/corpus");

const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const folders = process.env.PATH.split(path.delimiter);
  const places = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const found = process.env.CHROMIUM ?? places.find((place) => fs.existsSync(place));
  assert.ok(found, "Chromium is not on PATH, and CHROMIUM does not name it");
  return found;
}

/** A server on a free port of this machine. */
export async function serve(answer) {
  const server = http.createServer(answer);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close: () => server.close().closeAllConnections(),
  };
}

// From a subfolder and with no headers of note, as any static host would.
function answerFromSite(request, response) {
  const file = path.join(
    site,
    request.url === "/tools/" ? "index.html" : path.basename(request.url),
  );
  if (!request.url.startsWith("/tools/") || !fs.existsSync(file))
    return response.writeHead(404).end();
  response.writeHead(200, {
    "content-type": TYPES[path.extname(file)] ?? "application/octet-stream",
  });
  response.end(fs.readFileSync(file));
}

/** One tab, and a folder of files for it. */
class Visit {
  constructor(page, folder) {
    Object.assign(this, { page, folder });
  }

  read(name) {
    return fs.readFileSync(path.join(this.folder, name));
  }

  write(name, bytes) {
    fs.writeFileSync(path.join(this.folder, name), bytes);
  }

  /** Runs a line in a shell, in which `twizzle` is the native command. */
  run(line) {
    const script = `twizzle() { "$TWIZZLE" "$@"; }; ${line}`;
    const env = { ...process.env, TWIZZLE: path.resolve(command) };
    return execFileSync("sh", ["-c", script], { cwd: this.folder, env, stdio: "pipe" }).toString();
  }

  async settle() {
    await this.page.waitForSelector('body[aria-busy="false"]', { state: "attached" });
  }

  async click(name) {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.settle();
  }

  async drop(names, onto = "body") {
    const files = [names].flat().map((name) => [name, this.read(name).toString("base64")]);
    await this.page.locator(onto).evaluate((target, all) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of all)
        dataTransfer.items.add(
          new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name),
        );
      target.dispatchEvent(
        new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
      );
    }, files);
    await this.settle();
  }

  /** Sets controls by their name or id. */
  async set(values) {
    for (const [name, value] of Object.entries(values)) {
      const control = this.page.locator(`#settings [name="${name}"], select#${name}`);
      if (typeof value === "boolean") await control.setChecked(value);
      else if (await control.evaluate((it) => it.matches("select")))
        await control.selectOption(value);
      else await control.fill(value);
      await this.settle();
    }
  }

  async chooseCard(index) {
    await this.page.locator("#gallery input").nth(index).check();
    await this.settle();
  }

  text(id) {
    return this.page.locator(`#${id}`).textContent();
  }

  async download(press) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), press()]);
    return { name: download.suggestedFilename(), bytes: fs.readFileSync(await download.path()) };
  }

  /** Saves through a button, runs the command on show, and gives the file that both agree on. */
  async saveBothWays(kind) {
    await this.page.locator(`#command-kind [value=${kind}]`).check();
    const button = this.page.locator(kind === "replace" ? "#save-patched" : `#save-${kind}`);
    const saved = await this.download(() => button.click());
    const line = await this.text("command");
    fs.rmSync(path.join(this.folder, saved.name), { force: true });
    this.run(line);
    if (kind === "png") assertSamePixels(saved.bytes, this.read(saved.name), line);
    else assert.ok(saved.bytes.equals(this.read(saved.name)), `other bytes than from: ${line}`);
    return saved;
  }

  /** What the canvas holds, which is exact only where it is opaque. */
  async shown() {
    const text = await this.page.locator("#picture").evaluate((canvas) => canvas.toDataURL());
    return PNG.sync.read(Buffer.from(text.split(",")[1], "base64"));
  }
}

export function assertSamePixels(png, expectedPng, note = "") {
  const [got, expected] = [png, expectedPng].map((bytes) => PNG.sync.read(bytes));
  assert.deepEqual([got.width, got.height], [expected.width, expected.height], note);
  assert.ok(got.data.equals(expected.data), `the pixels differ ${note}`);
}

let browser;
let server;

before(async () => {
  server = await serve(answerFromSite);
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking"];
  browser = await chromium.launch({ executablePath: findChromium(), args });
});

after(async () => {
  await browser?.close();
  server.close();
});

/** A test in a new tab. It also fails on any script error, and any request but for the page's files. */
export function visit(title, body, { skip, ...options } = {}) {
  test(title, { skip, timeout: 120_000 }, async (t) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "twizzle-web-"));
    const context = await browser.newContext({
      viewport: { width: 1280, height: 900 },
      ...options,
    });
    t.after(() => fs.rmSync(folder, { recursive: true }));
    t.after(() => context.close());
    const page = await context.newPage();
    page.setDefaultTimeout(20_000);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    context.on("requestfinished", (request) => {
      const isOwn = request
        .url()
        .replace(/^blob:/, "")
        .startsWith(server.url);
      if (!isOwn || request.method() !== "GET") faults.push(request.url());
    });
    await page.goto(`${server.url}tools/`);
    const tab = new Visit(page, folder);
    await tab.settle();
    await body(tab);
    assert.deepEqual(faults, []);
  });
}
