#include "dsp/io/atomic_file.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/platform.h"

#include <random>
#include <utility>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

/// Unlike fs::canonical, this also follows a link to a file that does not exist yet.
fs::path followLinks(const fs::path& path) {
    constexpr int maxLinks = 40;
    std::error_code cause;
    fs::path target = fs::absolute(path, cause);
    for (int links = 0; links < maxLinks; ++links) {
        const fs::path next = fs::read_symlink(platform::reachable(target), cause);
        if (cause)
            return target;
        target = target.parent_path() / next;
    }
    failToWrite(path, std::make_error_code(std::errc::too_many_symbolic_link_levels));
}

/// A rename asks only the folder's permission, and would replace a file that its owner has protected.
bool isProtected(const fs::path& path, fs::file_status status) {
    constexpr auto anyWrite = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
    return (status.permissions() & anyWrite) == fs::perms::none ||
           File(path, "r+b").error() == std::errc::permission_denied;
}

fs::path unusedNameBeside(const fs::path& path) {
    std::random_device random;
    return path.parent_path() / text(".cauchy-", random(), '-', random(), ".tmp");
}

} // namespace

AtomicFile::AtomicFile(fs::path destination) : destination_(std::move(destination)) {
    if (destination_.empty())
        throw Error("The file to write has no name. Give it one.");
    if (isStandardStream(destination_)) {
        file_.emplace(platform::openStandardOutput());
        check();
        return;
    }
    std::error_code cause;
    const fs::file_status status = fs::status(platform::reachable(destination_), cause);
    if (status.type() == fs::file_type::none)
        failToWrite(destination_, cause);
    if (fs::is_directory(status) || !destination_.has_filename())
        failToWrite(destination_, std::make_error_code(std::errc::is_a_directory));
    if (fs::is_regular_file(status) && isProtected(destination_, status))
        failToWrite(destination_, std::make_error_code(std::errc::permission_denied));
    if (fs::is_regular_file(status) && platform::isHeldOpen(destination_))
        failToWrite(destination_, std::make_error_code(std::errc::device_or_resource_busy));

    if (fs::is_other(status))
        file_.emplace(destination_, "wb");
    else
        createTemporary();
    check();

    if (!temporary_.empty())
        keepPermissions();
}

AtomicFile::~AtomicFile() {
    file_.reset();
    std::error_code ignored;
    if (!temporary_.empty())
        fs::remove(platform::reachable(temporary_), ignored);
}

void AtomicFile::createTemporary() {
    target_ = followLinks(destination_);
    file_.emplace(platform::openNameless(target_.parent_path()));
    if (file_->error()) {
        temporary_ = unusedNameBeside(target_);
        file_.emplace(temporary_, "wbx");
    }
}

void AtomicFile::keepPermissions() const {
    // Some drives have no permissions to keep, so a failure here is none of ours.
    std::error_code ignored;
    if (const auto status = fs::status(platform::reachable(target_), ignored); fs::is_regular_file(status))
        fs::permissions(platform::reachable(temporary_), status.permissions(), ignored);
}

void AtomicFile::write(std::string_view bytes) {
    file_->write(bytes.data(), bytes.size());
    check();
}

void AtomicFile::commit() {
    if (!isStandardStream(destination_))
        file_->syncToDisk();
    if (!target_.empty() && temporary_.empty()) {
        temporary_ = unusedNameBeside(target_);
        file_->giveName(temporary_);
        keepPermissions();
    }
    file_->close();
    check();
    if (temporary_.empty())
        return;
    const std::error_code cause = platform::replaceFile(temporary_, target_);
    if (cause == std::errc::device_or_resource_busy) // it may be a recording, which cannot be made again
        throw Error(text("Cannot write ", inQuotes(destination_),
                         ": another program has it open. The new file is ",
                         inQuotes(std::exchange(temporary_, {})), ". Rename it."));
    if (cause)
        failToWrite(destination_, cause);
    temporary_.clear();
    platform::syncFolder(target_.parent_path());
}

void AtomicFile::check() const {
    if (file_->error())
        failToWrite(destination_, file_->error());
}

void writeFileAtomically(const fs::path& path, std::string_view bytes) {
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

std::string readFile(const fs::path& path, std::size_t maxBytes) {
    File file(path);
    if (file.size() > maxBytes)
        throw Error(text(inQuotes(path), " is too large: it has ", file.size(), " bytes, and the limit is ",
                         maxBytes, ". Check that it is the right file."));
    std::string bytes = file.readAt(0, maxBytes);
    if (file.error())
        failToRead(path, file.error());
    return bytes;
}

} // namespace cauchy
