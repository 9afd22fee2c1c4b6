# A front to the CMake presets. docs/building.md describes each goal.
PREFIX ?= /usr/local
PORT ?= 8000
BUILD := build/release
CONFIGURE := cmake --preset release

.PHONY: all demo test bench lint web web-site install package clean
.NOTPARALLEL:
.SILENT:

all:
	scripts/install-packages build
	$(CONFIGURE) >/dev/null
	cmake --build --preset release

demo:
	scripts/install-packages build
	$(CONFIGURE) -DTWIZZLE_BUILD_EXAMPLES=ON >/dev/null
	cmake --build --preset release --target twizzle-demo
	scripts/demo $(BUILD)

test:
	scripts/install-packages build test
	scripts/test-preset release -DTWIZZLE_BUILD_TESTS=ON

bench:
	scripts/install-packages build
	$(CONFIGURE) >/dev/null
	cmake --build --preset release --target twizzle-bench twizzle-bench-morton \
		twizzle-bench-export twizzle-bench-batch twizzle-cli
	$(BUILD)/bench/twizzle-bench $(if $(TEGRA),--tegra "$(TEGRA)") $(ARGS)
	$(BUILD)/bench/twizzle-bench-morton
	$(BUILD)/bench/twizzle-bench-export $(BUILD)/cli/twizzle $(PICTURE)
	$(BUILD)/bench/twizzle-bench-batch $(BUILD)/cli/twizzle

lint:
	scripts/install-packages build test lint
	scripts/lint

web-site:
	scripts/install-packages web
	cmake -S web -B build/web -G Ninja $(WEB_FLAGS) >/dev/null
	cmake --build build/web

web: web-site
	python3 -u -m http.server $(PORT) --bind 127.0.0.1 --directory build/web/site

# Not every shell expands the tilde of PREFIX=~/.local.
install: all
	cmake --install $(BUILD) --prefix "$(if $(filter ~/%,$(PREFIX)),$(HOME))$(PREFIX:~/%=/%)"

package: all
	scripts/install-packages package
	cpack --config $(BUILD)/CPackConfig.cmake

clean:
	rm -rf build
