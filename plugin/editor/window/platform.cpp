// JUCE loads Xlib when it is first needed, so that a machine without it can still render.
#define JUCE_GUI_BASICS_INCLUDE_XHEADERS 1

#include "plugin/editor/window/platform.h"

#include "plugin/editor/look/juce_versions.h"

#include <algorithm>
#include <optional>
#include <vector>

#if JUCE_WINDOWS
#include <windows.h>
#endif

namespace cauchy::platform {

#if JUCE_LINUX || JUCE_BSD

namespace {

using Property = juce::XWindowSystemUtilities::GetXProperty;

constexpr int keyPressType = 2; // Xlib's KeyPress, whose name JUCE takes for itself

juce::X11Symbols& xlib() {
    return *juce::X11Symbols::getInstance();
}

double resourceDpi(Display* display) {
    const juce::XWindowSystemUtilities::ScopedXLock lock;
    const Property all(display, xlib().xDefaultRootWindow(display), XA_RESOURCE_MANAGER, 0, 1 << 20, false,
                       XA_STRING);
    if (!all.success)
        return 0;
    const juce::String lines =
        "\n" + juce::String::createStringFromData(all.data, static_cast<int>(all.numItems));
    return lines.fromFirstOccurrenceOf("\nXft.dpi:", false, false).getDoubleValue();
}

/// JUCE looks for events only when its socket has some. Those that Xlib has read already, while it waited for
/// a reply, would lie there until the next one comes.
void deliverStrandedEvents() {
    Display* const shared = juce::XWindowSystem::getInstance()->getDisplay();
    const juce::XWindowSystemUtilities::ScopedXLock lock;
    if (xlib().xEventsQueued(shared, QueuedAlready) > 0)
        juce::MessageManager::callAsync([socket = xlib().xConnectionNumber(shared)] {
            juce::LinuxEventLoopInternal::invokeEventLoopCallbackForFd(socket);
        });
}

/// It has a connection to the server beside JUCE's, on which events come as they are.
class X11Window final : public NativeWindow {
public:
    X11Window(Display* display, Window window) : display_(display), window_(window) {
        xlib().xSelectInput(display_, window_, KeyPressMask | VisibilityChangeMask);
    }
    ~X11Window() override { xlib().xCloseDisplay(display_); }

    bool isInView() override {
        const bool isMapped = attributesOf(window_).map_state == IsViewable;
        takeEvents();
        // Some window managers leave a minimised window mapped, for its preview.
        return isMapped && !isCovered_ && firstOf(topLevel(), "WM_STATE") != IconicState;
    }

    [[nodiscard]] bool isInGtkPlug() const override {
        return parentOf(window_) != window_ && firstOf(parentOf(window_), "_XEMBED_INFO");
    }

    bool passKeyToHost() override {
        const Window host = topLevel();
        std::optional<XEvent> key = takeCurrentPress();
        if (key && host != window_) {
            // The release goes at once, since the key may open a window that takes the real one.
            send(host, KeyPressMask, *key);
            key->type = KeyRelease;
            send(host, KeyReleaseMask, *key);
        }
        return host != window_;
    }

    void claimDrops() override {
        if (dropProxy_ == 0)
            dropProxy_ = xlib().xCreateWindow(display_, xlib().xDefaultRootWindow(display_), 0, 0, 1, 1, 0, 0,
                                              InputOnly, nullptr, 0, nullptr);
        set(dropProxy_, "XdndAware", XA_ATOM, juce::XWindowSystemUtilities::Atoms::DndVersion);
        for (const Window each : {dropProxy_, topLevel()})
            set(each, "XdndProxy", XA_WINDOW, dropProxy_);
        xlib().xFlush(display_);
    }

    void advance() override {
        followHost();
        takeEvents();
        deliverStrandedEvents();
    }

    [[nodiscard]] juce::Point<int> room() const override { return sizeOf(parentOf(window_)); }
    [[nodiscard]] juce::Point<int> hostSize() const override { return sizeOf(topLevel()); }

    void resizeHost(juce::Point<int> size) override {
        xlib().xResizeWindow(display_, topLevel(), static_cast<unsigned>(size.x),
                             static_cast<unsigned>(size.y));
        xlib().xFlush(display_);
    }

    void fillRoom() override {
        xlib().xSync(juce::XWindowSystem::getInstance()->getDisplay(), False);
        if (const juce::Point<int> size = room(); size != sizeOf(window_))
            xlib().xMoveResizeWindow(display_, window_, 0, 0, static_cast<unsigned>(size.x),
                                     static_cast<unsigned>(size.y));
        xlib().xFlush(display_);
    }

private:
    /// Nothing tells JUCE that the host's window has moved, and it would misplace menus and drops.
    void followHost() {
        juce::Point<int> origin;
        Window child = 0;
        xlib().xTranslateCoordinates(display_, window_, xlib().xDefaultRootWindow(display_), 0, 0, &origin.x,
                                     &origin.y, &child);
        if (origin == std::exchange(origin_, origin))
            return;
        XEvent moved{};
        moved.type = GravityNotify;
        send(window_, NoEventMask, moved);
    }

    void takeEvents() {
        while (xlib().xPending(display_) != 0) {
            XEvent event;
            xlib().xNextEvent(display_, &event);
            if (event.type == VisibilityNotify)
                isCovered_ = event.xvisibility.state == VisibilityFullyObscured;
            else if (event.type == ClientMessage)
                relayDrag(event);
            else if (event.type == keyPressType && event.xany.send_event == False)
                presses_.push_back(event);
        }
    }

    /// JUCE keeps too little of a key to send it on, so its press is looked up. A key that the host has no
    /// use for comes back from it. That one has no press, and so it does not go round again.
    std::optional<XEvent> takeCurrentPress() {
        takeEvents();
        const auto found = std::find_if(presses_.rbegin(), presses_.rend(), [this](const XEvent& press) {
            const KeySym key =
                xlib().xkbKeycodeToKeysym(display_, static_cast<KeyCode>(press.xkey.keycode), 0, 0);
            return !IsModifierKey(key) && juce::KeyPress::isKeyCurrentlyDown(static_cast<int>(key));
        });
        if (found == presses_.rend())
            return std::nullopt;
        const XEvent current = *found;
        const auto later = presses_.erase(std::prev(found.base()));
        const auto wasUsed = [&current](const XEvent& earlier) {
            return earlier.xkey.keycode != current.xkey.keycode || earlier.xkey.state != current.xkey.state;
        };
        presses_.erase(std::remove_if(presses_.begin(), later, wasUsed), later);
        return current;
    }

    /// A drag's source speaks to the host's window, and JUCE listens and answers only as its own. So each is
    /// given the other's messages under the name that it expects.
    void relayDrag(XEvent event) {
        long& sender = event.xclient.data.l[0];
        if (static_cast<Window>(sender) == window_) {
            sender = static_cast<long>(dragTarget_);
            sendToSource(event);
            return;
        }
        dragSource_ = static_cast<Window>(sender);
        dragTarget_ = event.xany.window;
        // JUCE reads the types on offer from the first message's sender, and answers that of the others.
        if (event.xclient.message_type != atom("XdndEnter"))
            sender = static_cast<long>(dropProxy_);
        send(window_, NoEventMask, event);
    }

    /// The window that a window manager frames: the host's, or in the standalone our own.
    [[nodiscard]] Window topLevel() const {
        Window top = window_;
        for (Window below = 0; top != below && !firstOf(top, "WM_STATE");)
            below = std::exchange(top, parentOf(top));
        return top;
    }

    /// A window that stands on the root is its own parent.
    [[nodiscard]] Window parentOf(Window child) const {
        Window root = 0;
        Window parent = 0;
        Window* children = nullptr;
        unsigned count = 0;
        if (xlib().xQueryTree(display_, child, &root, &parent, &children, &count) != 0 && children != nullptr)
            xlib().xFree(children);
        return parent == root ? child : parent;
    }

    [[nodiscard]] XWindowAttributes attributesOf(Window window) const {
        XWindowAttributes attributes{};
        xlib().xGetWindowAttributes(display_, window, &attributes);
        return attributes;
    }

    [[nodiscard]] juce::Point<int> sizeOf(Window window) const {
        const XWindowAttributes attributes = attributesOf(window);
        return {attributes.width, attributes.height};
    }

    [[nodiscard]] Atom atom(const char* name) const { return xlib().xInternAtom(display_, name, False); }

    /// The first number in a window's property.
    [[nodiscard]] std::optional<long> firstOf(Window window, const char* name) const {
        const Property property(display_, window, atom(name), 0, 1, false, AnyPropertyType);
        if (!property.success || property.actualFormat != 32 || property.numItems == 0)
            return std::nullopt;
        return juce::readUnaligned<long>(property.data);
    }

    void set(Window window, const char* name, Atom type, unsigned long value) {
        xlib().xChangeProperty(display_, window, atom(name), type, 32, PropModeReplace,
                               reinterpret_cast<const unsigned char*>(&value), 1);
    }

    void send(Window to, long mask, XEvent event) {
        event.xany.window = to;
        xlib().xSendEvent(display_, to, False, mask, &event);
        xlib().xFlush(display_);
    }

    /// The source is another program's, and may have gone. The host's handler would take that error as fatal.
    void sendToSource(const XEvent& event) {
        const XErrorHandler hostHandler = xlib().xSetErrorHandler([](Display*, XErrorEvent*) { return 0; });
        send(dragSource_, NoEventMask, event);
        xlib().xSync(display_, False);
        xlib().xSetErrorHandler(hostHandler);
    }

    Display* display_;
    Window window_;
    bool isCovered_ = false;
    juce::Point<int> origin_;
    std::vector<XEvent> presses_; ///< of real keys, and not yet passed on
    Window dropProxy_ = 0;
    Window dragSource_ = 0;
    Window dragTarget_ = 0;
};

} // namespace

double desktopScale() {
    constexpr double plainDpi = 96;
    double scale = std::max(1, juce::SystemStats::getEnvironmentVariable("GDK_SCALE", {}).getIntValue());
    const juce::XWindowSystem& system = *juce::XWindowSystem::getInstance();
    if (system.getDisplay() != nullptr)
        scale = std::max(scale, resourceDpi(system.getDisplay()) / plainDpi);
    if (const auto* settings = system.getXSettings())
        scale = std::max({scale, settings->getSetting("Xft/DPI").integerValue / (1024 * plainDpi),
                          static_cast<double>(settings->getSetting("Gdk/WindowScalingFactor").integerValue)});
    return scale;
}

std::unique_ptr<NativeWindow> NativeWindow::behind(juce::ComponentPeer& peer) {
    Display* const shared = juce::XWindowSystem::getInstance()->getDisplay();
    Display* const own = shared != nullptr ? xlib().xOpenDisplay(DisplayString(shared)) : nullptr;
    if (own == nullptr)
        return nullptr;
    xlib().xSync(shared, False); // until the server has the window
    return std::make_unique<X11Window>(own, reinterpret_cast<Window>(peer.getNativeHandle()));
}

#else

double desktopScale() {
    return 1;
}

std::unique_ptr<NativeWindow> NativeWindow::behind(juce::ComponentPeer& /*peer*/) {
    return nullptr;
}

#endif

void drawPendingFrames() {
#if JUCE_WINDOWS && JUCE_MAJOR_VERSION < 8
    if (MSG quit; PeekMessageW(&quit, nullptr, WM_QUIT, WM_QUIT, PM_NOREMOVE) != 0)
        return; // JUCE would take it from the host
    for (int index = 0; index < juce::ComponentPeer::getNumPeers(); ++index) // a menu has its own
        juce::ComponentPeer::getPeer(index)->performAnyPendingRepaintsNow();
#endif
}

} // namespace cauchy::platform
