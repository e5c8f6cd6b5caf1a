#include "dsp/io/atomic_file.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/input_files.h"
#include "dsp/io/platform.h"

#include <deque>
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

constexpr std::string_view temporaryPrefix = ".cauchy-";
constexpr std::string_view temporarySuffix = ".tmp";

/// Puts a file back as it is now, or removes it if there is none yet.
class Backup {
public:
    explicit Backup(const fs::path& file)
        : file_(file), copy_(file.parent_path(), temporaryPrefix, temporarySuffix) {
        std::error_code cause;
        wasThere_ = fs::exists(platform::reachable(file), cause);
        if (wasThere_)
            fs::create_hard_link(platform::reachable(file), platform::reachable(copy_.get()), cause);
        if (cause)
            fs::copy_file(platform::reachable(file), platform::reachable(copy_.get()), cause);
        if (cause)
            failToWrite(file, cause);
    }

    void restore() {
        if (std::error_code ignored; !wasThere_)
            fs::remove(platform::reachable(file_), ignored);
        else if (platform::replaceFile(copy_.get(), file_))
            copy_.keep();
    }

private:
    fs::path file_;
    TemporaryPath copy_;
    bool wasThere_ = false;
};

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
    if (fs::is_regular_file(status))
        refuseToReplaceInput(destination_);
    if (fs::is_regular_file(status) && isProtected(destination_, status))
        failToWrite(destination_, std::make_error_code(std::errc::permission_denied));
    if (fs::is_regular_file(status) && platform::isHeldOpen(destination_))
        failToWrite(destination_, std::make_error_code(std::errc::device_or_resource_busy));

    if (fs::is_other(status))
        file_.emplace(destination_, "wb");
    else
        createTemporary();
    check();
}

void AtomicFile::createTemporary() {
    target_ = followLinks(destination_);
    file_.emplace(platform::openNameless(target_.parent_path()));
    if (file_->error()) {
        const auto lock = holdTemporaries();
        file_.emplace(temporary_.emplace(target_.parent_path(), temporaryPrefix, temporarySuffix).get(),
                      "wbx");
        keepPermissions();
    }
}

void AtomicFile::giveTemporaryName() {
    if (target_.empty() || temporary_)
        return;
    const auto lock = holdTemporaries();
    file_->giveName(temporary_.emplace(target_.parent_path(), temporaryPrefix, temporarySuffix).get());
    keepPermissions();
}

void AtomicFile::keepPermissions() const {
    // Some drives have no permissions to keep, so a failure here is none of ours.
    std::error_code ignored;
    if (const auto status = fs::status(platform::reachable(target_), ignored); fs::is_regular_file(status))
        fs::permissions(platform::reachable(temporary_->get()), status.permissions(), ignored);
}

void AtomicFile::write(std::string_view bytes) {
    file_->write(bytes.data(), bytes.size());
    check();
}

void AtomicFile::close() {
    if (!std::exchange(isClosed_, true)) {
        if (!isStandardStream(destination_))
            file_->syncToDisk();
        giveTemporaryName();
        file_->close();
    }
    check();
}

void AtomicFile::commit() {
    close();
    if (!temporary_)
        return;
    const std::error_code cause = platform::replaceFile(temporary_->get(), target_);
    if (cause == std::errc::device_or_resource_busy) { // it may be a recording, which cannot be made again
        temporary_->keep();
        throw Error(text("Cannot write ", inQuotes(destination_),
                         ": another program has it open. The new file is ", inQuotes(temporary_->get()),
                         ". Rename it."));
    }
    if (cause)
        failToWrite(destination_, cause);
    temporary_.reset();
    platform::syncFolder(target_.parent_path());
}

void AtomicFile::commitFirst(std::uint64_t bytes) {
    if (target_.empty())
        return commit();
    file_->forgetError();
    giveTemporaryName();
    check();
    file_->close(); // which fails again on what is left in its buffer
    file_->forgetError();
    isClosed_ = true;
    std::error_code cause;
    fs::resize_file(platform::reachable(temporary_->get()), bytes, cause);
    if (cause)
        failToWrite(destination_, cause);
    commit();
}

void AtomicFile::commitAll(std::span<AtomicFile* const> files) {
    for (AtomicFile* file : files)
        file->close();
    const auto lock = holdTemporaries();
    std::deque<Backup> backups;
    try {
        for (AtomicFile* file : files) {
            if (!file->target_.empty() && file != files.back())
                backups.emplace_back(file->target_);
            file->commit();
        }
    } catch (const Error&) {
        for (Backup& backup : backups)
            backup.restore();
        throw;
    }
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
