#include "tests/standalone/live/studio.h"

#include "dsp/core/text.h"
#include "tests/support/catch.h"

#include <jack/jack.h>

#include <algorithm>
#include <csignal>
#include <stdexcept>

namespace cauchy::test {
namespace {

void require(bool condition, const std::string& failure) {
    if (!condition)
        throw std::runtime_error(failure);
}

jack_client_t* openClient(const std::string& server, const std::string& name) {
    jack_set_error_function([](const char*) {});
    return jack_client_open(name.c_str(), static_cast<jack_options_t>(JackNoStartServer | JackServerName),
                            nullptr, server.c_str());
}

/// ALSA complains of such a device whenever it is probed, as it does of several on any real machine.
const std::string brokenDevice = "pcm.broken { type plug slave.pcm missing }\n";

} // namespace

Studio::Studio() : environment(homeIn(folder)), jackName(folder.path().filename().string()) {
    environment["JACK_DEFAULT_SERVER"] = jackName;
    environment["JACK_NO_AUDIO_RESERVATION"] = "1";
    environment["XDG_RUNTIME_DIR"] = environment["PIPEWIRE_RUNTIME_DIR"] = folder.path();
    environment["XDG_STATE_HOME"] = path("state");
    environment["PIPEWIRE_REMOTE"] = path("pipewire-0");
    environment["PULSE_SERVER"] = "unix:" + path("pulse/native");
    std::filesystem::create_directory(folder / "pulse");
    environment["DBUS_SESSION_BUS_ADDRESS"] = "unix:path=" + path("no-bus");
    environment["DBUS_SYSTEM_BUS_ADDRESS"] = "unix:path=" + path("no-bus");
    environment["ALSA_CONFIG_PATH"] = folder.write("alsa.conf", brokenDevice).string();
    environment["DISPLAY"] = "";
}

Studio::~Studio() {
    if (!hasJack_)
        return;
    // A machine has room for eight JACK servers. One that was killed keeps its place until another of its
    // name has ended well, and its clients' semaphores stay behind.
    if (server_->isRunning())
        server_->signal(SIGTERM);
    if (server_->wait().status != 0)
        startJack();
    server_.reset();
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator("/dev/shm", ignored))
        if (entry.path().string().find('_' + jackName + '_') != std::string::npos)
            std::filesystem::remove(entry.path(), ignored);
}

void Studio::startJack() {
    server_.emplace(Arguments{"jackd", "-n", jackName, "--no-realtime", "--sync", "--timeout", "2000", "-d",
                              "dummy", "-r", text(studioRateHz), "-p", "1024"},
                    environment);
    hasJack_ = true;
    jack_client_t* probe = nullptr;
    require(waitUntil([&] {
                return (probe = openClient(jackName, "probe")) != nullptr || !server_->isRunning();
            }) &&
                probe != nullptr,
            "jackd did not start: " + server_->err());
    jack_client_close(probe);
}

void Studio::startPulseAudio(const std::string& script) {
    folder.write("alsa.conf", brokenDevice + "pcm.default { type pulse }\n");
    const auto file = folder.write(
        "pulse.pa", text(script, "load-module module-native-protocol-unix auth-anonymous=1 socket=",
                         path("pulse/native"), "\n"));
    server_.emplace(Arguments{"pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm",
                              "--realtime=no", "--high-priority=no", "-F", file.string()},
                    environment);
    waitForPulseProtocol();
}

void Studio::startPipeWire(const std::string& objects) {
    const std::filesystem::path settings = environment.at("XDG_CONFIG_HOME");
    for (const char* each :
         {"pipewire/pipewire.conf.d", "wireplumber/main.lua.d", "wireplumber/bluetooth.lua.d"})
        std::filesystem::create_directories(settings / each);
    folder.write((settings / "pipewire/pipewire.conf.d/devices.conf").string(),
                 text("context.objects = [\n", objects, "]\n"));
    // The session manager is to leave the machine's own cards, cameras and radios alone.
    folder.write((settings / "wireplumber/main.lua.d/89-no-hardware.lua").string(),
                 "for _, monitor in ipairs({alsa_monitor, v4l2_monitor, libcamera_monitor}) do\n"
                 "  monitor.enable = function() end\nend\n");
    folder.write((settings / "wireplumber/bluetooth.lua.d/90-enable-all.lua").string(), "");

    environment["DBUS_SESSION_BUS_ADDRESS"] = "unix:path=" + path("bus");
    const auto bus = folder.write("bus.conf", text("<busconfig><listen>unix:path=", path("bus"), R"(</listen>
        <policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy>
        </busconfig>)"));
    bus_.emplace(Arguments{"dbus-daemon", "--nofork", "--config-file", bus.string()}, environment);
    require(waitUntil([this] { return std::filesystem::exists(path("bus")); }),
            "dbus-daemon did not start: " + bus_->err());
    server_.emplace(Arguments{"pipewire"}, environment);
    require(waitUntil([this] {
                return run({"pw-link", "-o"}, environment).status == 0;
            }),
            "pipewire did not start: " + server_->err());
    for (const char* helper : {"wireplumber", "pipewire-pulse"})
        helpers_.emplace_back(Arguments{helper}, environment);
    waitForPulseProtocol();
}

void Studio::waitForPulseProtocol() const {
    require(waitUntil([this] {
                return run({"pactl", "info"}, environment).status == 0;
            }),
            "The sound server did not start: " + server_->err());
}

void Studio::startScreen() {
    screen_.emplace(
        Arguments{"Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1400x1000x24"},
        environment);
    require(waitUntil([this] { return screen_->out().ends_with('\n'); }),
            "Xvfb did not start: " + screen_->err());
    environment["DISPLAY"] = text(':', std::stoi(screen_->out()));
}

std::unique_ptr<Process> Studio::startCauchy(Arguments arguments) const {
    arguments.insert(arguments.begin(), CAUCHY_PROGRAM);
    return std::make_unique<Process>(arguments, environment);
}

std::unique_ptr<Process> Studio::startLive(Arguments arguments) const {
    arguments.insert(arguments.begin(), "live");
    auto live = startCauchy(arguments);
    const auto isPlaying = [&] { return live->out().find("Playing") != std::string::npos; };
    (void)waitUntil([&] { return isPlaying() || !live->isRunning(); });
    require(isPlaying(), "cauchy live did not start: " + live->err());
    return live;
}

void checkFailure(const Outcome& outcome, const std::string& words) {
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, mentions(words));
    CHECK(std::ranges::count(outcome.err, '\n') == 1);
}

JackClient::JackClient(const Studio& studio, const std::string& name, Work work, std::size_t channels)
    : work_(std::move(work)), client_(openClient(studio.jackName, name)), ports_(2 * channels),
      buffers_(2 * channels) {
    require(client_ != nullptr, "JACK refused a client");
    for (std::size_t port = 0; port < ports_.size(); ++port)
        ports_[port] = jack_port_register(
            client_, text(port < channels ? "in_" : "out_", port % channels + 1).c_str(),
            JACK_DEFAULT_AUDIO_TYPE, port < channels ? JackPortIsInput : JackPortIsOutput, 0);
    jack_set_process_callback(client_, process, this);
    require(jack_activate(client_) == 0, "JACK did not start a client");
}

JackClient::~JackClient() {
    jack_client_close(client_);
}

void JackClient::connect(const std::string& from, const std::string& to) {
    require(waitUntil([&] { return jack_connect(client_, from.c_str(), to.c_str()) == 0; }),
            text("JACK did not connect ", from, " to ", to));
}

int JackClient::process(jack_nframes_t frames, void* self) {
    auto& client = *static_cast<JackClient*>(self);
    const std::size_t channels = client.ports_.size() / 2;
    for (std::size_t port = 0; port < client.ports_.size(); ++port) {
        client.buffers_[port] = {static_cast<float*>(jack_port_get_buffer(client.ports_[port], frames)),
                                 frames};
        if (port >= channels)
            std::ranges::fill(client.buffers_[port], 0.0F);
    }
    client.work_(Buffers(client.buffers_).first(channels), Buffers(client.buffers_).last(channels));
    return 0;
}

} // namespace cauchy::test
