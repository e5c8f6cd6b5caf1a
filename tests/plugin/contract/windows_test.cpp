// The VST3's editor in a window of Windows.

#include "dsp/model/preset_library.h"
#include "tests/effect/support.h"
#include "tests/plugin/contract/vst3_host.h"
#include "tests/support/catch.h"
#include "tests/support/signals.h"

#include <pluginterfaces/gui/iplugview.h>

#include <chrono>
#include <functional>
#include <set>

#include <windows.h>

using namespace cauchy;
using namespace cauchy::test;

namespace {

/// A host's window with the editor in it.
class EditorWindow {
public:
    explicit EditorWindow(Vst3Host& host)
        : view_(host.controller().createView(Steinberg::Vst::ViewType::kEditor)) {
        REQUIRE(view_ != nullptr);
        REQUIRE(view_->getSize(&size_) == Steinberg::kResultOk);
        window_ = CreateWindowW(L"STATIC", L"Host", WS_POPUP | WS_VISIBLE | WS_CLIPCHILDREN, 0, 0,
                                size_.getWidth(), size_.getHeight(), nullptr, nullptr, nullptr, nullptr);
        REQUIRE(view_->attached(window_, Steinberg::kPlatformTypeHWND) == Steinberg::kResultOk);
    }
    ~EditorWindow() {
        view_->removed();
        view_->release();
        DestroyWindow(window_);
    }
    EditorWindow(const EditorWindow&) = delete;
    EditorWindow& operator=(const EditorWindow&) = delete;

    /// What the screen shows there.
    [[nodiscard]] std::vector<std::uint32_t> pixels() const {
        const int width = size_.getWidth(), height = size_.getHeight();
        HDC screen = GetDC(nullptr);
        HDC copy = CreateCompatibleDC(screen);
        const BITMAPINFO format{{sizeof(BITMAPINFOHEADER), width, height, 1, 32, BI_RGB}};
        void* bits = nullptr;
        HBITMAP bitmap = CreateDIBSection(copy, &format, DIB_RGB_COLORS, &bits, nullptr, 0);
        SelectObject(copy, bitmap);
        BitBlt(copy, 0, 0, width, height, screen, 0, 0, SRCCOPY);
        const auto* first = static_cast<const std::uint32_t*>(bits);
        std::vector<std::uint32_t> shown(first, first + width * height);
        DeleteDC(copy);
        DeleteObject(bitmap);
        ReleaseDC(nullptr, screen);
        return shown;
    }

private:
    Steinberg::IPlugView* view_;
    Steinberg::ViewRect size_;
    HWND window_ = nullptr;
};

/// Runs the message loop, as a host does. Returns false if the time ran out.
bool dispatchUntil(const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(60);
    while (std::chrono::steady_clock::now() < deadline) {
        MSG message;
        for (int count = 0; count < 100 && PeekMessageW(&message, nullptr, 0, 0, PM_REMOVE) != 0; ++count)
            DispatchMessageW(&message);
        if (condition())
            return true;
        Sleep(20);
    }
    return false;
}

} // namespace

TEST_CASE(
    "VST3: the editor opens twice in a window of the host, follows a restored state, and leaves the sound") {
    const std::vector<float> taps = decayingNoise(3000, 1);
    Vst3Host host;
    host.start();
    for (int times = 0; times < 2; ++times) {
        host.restore(toDocument(findPreset("Cathedral")));
        const EditorWindow window(host);
        std::vector<std::uint32_t> first;
        REQUIRE(dispatchUntil([&] {
            first = window.pixels();
            return std::set(first.begin(), first.end()).size() > 500;
        }));

        host.restore(toDocument(plainPreset({taps})));
        CHECK(dispatchUntil([&] { return window.pixels() != first; }));
        host.stop();
        host.start();
        CHECK(errorDb(stream(host, {click(4000), click(4000)}, 2)[0], taps) < -120);
    }
}
