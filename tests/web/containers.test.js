import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { assertSamePixels, corpus, visit } from "./harness.js";
import { noise, noisePng, png, scene } from "./pictures.js";

visit("textures, mips and layers are saved as the command saves them", async (tab) => {
  await tab.click("Try a container");
  const sample = await tab.download(() => tab.click("Save the sample file"));
  tab.write(sample.name, sample.bytes);
  const { textures } = JSON.parse(tab.run("twizzle info --json sample.bntx"));
  const titles = await tab.page.locator(".card bdi").allTextContents();
  assert.deepEqual(
    titles,
    textures.map(({ name }) => name),
  );

  await tab.set({ mip: "2" });
  assert.equal((await tab.saveBothWays("png")).name, "sample_planet_mip2.png");
  await tab.saveBothWays("dds");
  await tab.chooseCard(1);
  await tab.set({ layer: "3" });
  assert.equal((await tab.saveBothWays("png")).name, "sample_moon_phases_layer3.png");
  await tab.saveBothWays("dds");
});

visit("edits add up, match the command's, and can be undone", async (tab) => {
  tab.write("a.png", scene(64, 32));
  tab.write("edit.png", scene(64, 32, { phase: 2, fades: true }));
  tab.run("cp a.png b.png && twizzle convert a.png b.png --format bc7 --mips 3 -o two.bntx");
  await tab.drop("two.bntx");
  await tab.chooseCard(1);
  await tab.drop("edit.png");
  const first = await tab.saveBothWays("replace");
  assert.ok(!first.bytes.equals(tab.read("two.bntx")));

  await tab.chooseCard(0);
  tab.run("twizzle convert edit.png --format bc7 --mips 3 -o edit.dds");
  await tab.drop("edit.dds", "#put-back");
  const second = await tab.download(() => tab.click("Save patched file"));
  tab.run(await tab.text("command"));
  assert.ok(second.bytes.equals(tab.read(second.name)) && !second.bytes.equals(first.bytes));

  await tab.click("Undo");
  assert.ok((await tab.download(() => tab.click("Save patched file"))).bytes.equals(first.bytes));
  await tab.click("Undo");
  assert.equal(await tab.text("file-name"), "two.bntx");
});

visit("colour under clear and faint pixels comes out and goes in exactly", async (tab) => {
  const [before, after] = [1, 2].map((seed) => png(64, 64, noise(64 * 64 * 4, seed)));
  tab.write("before.png", before);
  tab.write("after.png", after);
  tab.run("twizzle convert before.png --format rgba8 -o a.nutexb");
  await tab.drop("a.nutexb");
  await tab.page.getByLabel("G", { exact: true }).check();
  const saved = await tab.saveBothWays("png");
  assertSamePixels(saved.bytes, before);
  await tab.drop(saved.name);
  assert.match(await tab.text("patch-note"), /no byte changed/);

  tab.run("twizzle convert before.png -o before.tga && twizzle convert after.png -o after.bmp");
  const edits = { "after.png": after, "before.tga": before, "after.bmp": after };
  for (const [name, expected] of Object.entries(edits)) {
    await tab.drop(name);
    assertSamePixels((await tab.download(() => tab.click("Save PNG"))).bytes, expected, name);
  }
});

visit("every kind of PNG is read as libpng reads it", async (tab) => {
  tab.write("a.png", scene(19, 19));
  tab.run("twizzle convert a.png --format rgba8 -o a.dds");
  const depths = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
  const kinds = Object.entries(depths).flatMap(([type, all]) =>
    all.flatMap((depth) => [false, true].map((interlaced) => ({ type: +type, depth, interlaced }))),
  );
  await tab.drop("a.dds");
  for (const kind of kinds) {
    tab.write("edit.png", noisePng(19, kind));
    await tab.drop("edit.png");
    const { bytes } = await tab.download(() => tab.page.locator("#save-patched").click());
    tab.run("twizzle replace a.dds edit.png -o expected.dds");
    assert.ok(bytes.equals(tab.read("expected.dds")), JSON.stringify(kind));
  }
});

visit("an atlas's sub-image comes out and goes back into its packed file", async (tab) => {
  tab.write("a.png", scene(20, 12));
  tab.write("b.png", scene(9, 30));
  tab.write("edit.png", scene(9, 30, { phase: 1 }));
  tab.run("twizzle tex3ds --atlas -f rgba8 -z lz11 -o atlas.t3x a.png b.png");
  await tab.drop("atlas.t3x");
  await tab.chooseCard(2);
  assertSamePixels((await tab.saveBothWays("png")).bytes, tab.read("b.png"));
  await tab.saveBothWays("dds");
  await tab.drop("edit.png");
  await tab.saveBothWays("replace");
});

visit("a Dreamcast texture asks for its palette, and takes an edit", async (tab) => {
  tab.write("a.png", scene(32, 32));
  tab.write("edit.png", scene(32, 32, { phase: 1 }));
  tab.run("twizzle convert a.png --format pal8 -o a.pvr && mv a.pvp other.pvp");
  tab.run("twizzle convert a.png --vq --mips all -o vq.dt");
  await tab.drop("a.pvr");
  assert.match(await tab.text("problem"), /palette is missing/);
  await tab.drop("other.pvp");
  await tab.saveBothWays("png");
  for (const files of [["edit.png"], ["edit.png", "vq.dt"]]) {
    await tab.drop(files);
    await tab.saveBothWays("replace");
  }
});

visit("markup and shell syntax in names stay text", async (tab) => {
  const markup = `<img src=x onerror=alert(1)>"'</b>\\`;
  const name = `-it's <b>$(touch run) é.bntx`;
  tab.write("a.png", scene(16, 16));
  tab.write("name", markup);
  tab.run('twizzle convert a.png --name "$(cat name)" -o one.bntx');
  tab.run("twizzle convert one.bntx a.png -o two.bntx");
  tab.write(name, tab.read("two.bntx"));
  await tab.drop(name);
  assert.equal(await tab.page.locator(".card bdi").first().textContent(), markup);
  assert.equal(await tab.text("file-name"), name);
  await tab.saveBothWays("png");
  assert.equal(await tab.page.locator("#work img, b").count(), 0);
  assert.ok(!fs.existsSync(path.join(tab.folder, "run")));
});

visit(
  "a real file of each kind is saved as the command saves it",
  async (tab) => {
    const names = fs.readdirSync(corpus, { recursive: true }).sort();
    for (const extension of [
      "bntx",
      "nutexb",
      "bflim",
      "bclim",
      "ctpk",
      "smdh",
      "t3x",
      "pvr",
      "dt",
    ]) {
      const name = names.find((each) => each.endsWith(`.${extension}`) && !/astc|pal/i.test(each));
      tab.write(`real.${extension}`, fs.readFileSync(path.join(corpus, name)));
      await tab.drop(`real.${extension}`);
      await tab.saveBothWays("png");
      await tab.saveBothWays("dds");
    }
  },
  { skip: !fs.existsSync(corpus) && "there is no corpus beside the checkout" },
);
