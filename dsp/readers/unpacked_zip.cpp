#include "dsp/readers/unpacked_zip.h"

#include "dsp/io/file.h"
#include "dsp/io/plain_text.h"
#include "dsp/io/platform.h"

#include <zip.h>

#include <algorithm>
#include <memory>

namespace cauchy {

namespace fs = std::filesystem;

namespace {

using Archive = std::unique_ptr<zip_t, decltype(&zip_discard)>;

constexpr std::uint64_t maxUnpackedBytes = std::uint64_t{512} << 20;
constexpr std::uint64_t maxMembers = 4096;

[[noreturn]] void refuse(const IrFile& file, std::string_view problem) {
    file.refuse(
        text("is a ZIP archive that cannot be unpacked (", problem, "). Copy it again, or unpack it."));
}

Archive open(IrFile& file) {
    const std::string_view bytes = file.bytes();
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    Archive archive(source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr,
                    zip_discard);
    if (!archive) {
        zip_source_free(source);
        refuse(file, "it is damaged or cut short");
    }
    return archive;
}

/// Empty for a folder, for what is hidden, and for a name that would lead out of the archive.
fs::path placeFor(std::string_view name) {
    fs::path path;
    for (const std::string_view part : split(name, "/\\")) {
        if (part == ".")
            continue;
        if (part.starts_with('.') || part == "__MACOSX" || contains(part, ":"))
            return {};
        path /= pathFromUtf8(part);
    }
    return name.ends_with('/') || name.ends_with('\\') ? fs::path() : path;
}

void unpack(const IrFile& file, zip_t* archive, const zip_stat_t& facts, const fs::path& path) {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> member(zip_fopen_index(archive, facts.index, 0),
                                                                    zip_fclose);
    if (!member)
        refuse(file, zip_strerror(archive));
    std::error_code seenOnWriting;
    auto lock = holdTemporaries();
    fs::create_directories(platform::reachable(path.parent_path()), seenOnWriting);
    File copy(path, "wb");
    lock.unlock();
    std::vector<char> block(std::size_t{1} << 16);
    for (zip_int64_t count = 1; count > 0 && !copy.error();) {
        count = zip_fread(member.get(), block.data(), block.size());
        if (count < 0 || copy.size() > facts.size)
            refuse(file, "it is damaged");
        copy.write(block.data(), static_cast<std::size_t>(count));
    }
    copy.close();
    if (copy.error())
        refuse(file, copy.error().message());
}

[[noreturn]] void failForNoFolder() {
    throw Error("There is no temporary folder to unpack a ZIP archive in. Unpack it yourself.");
}

fs::path systemsTemporaryFolder() {
    std::error_code failure;
    const fs::path folder = fs::temp_directory_path(failure);
    if (failure)
        failForNoFolder();
    return folder.lexically_normal();
}

void makePrivateFolder(const fs::path& folder) {
    const auto lock = holdTemporaries();
    std::error_code failure;
    if (!fs::create_directory(folder, failure))
        failForNoFolder();
    fs::permissions(folder, fs::perms::owner_all, failure);
}

} // namespace

UnpackedZip::UnpackedZip(IrFile& archive) : folder_(systemsTemporaryFolder(), "cauchy-") {
    makePrivateFolder(folder());
    const Archive zip = open(archive);
    std::vector<zip_stat_t> members;
    std::uint64_t bytes = 0;
    for (zip_stat_t facts{}; zip_stat_index(zip.get(), members.size(), 0, &facts) == 0;) {
        members.push_back(facts);
        bytes += std::min<std::uint64_t>(facts.size, maxUnpackedBytes + 1);
        if (bytes > maxUnpackedBytes || members.size() > maxMembers)
            refuse(archive, text("it holds over ", maxUnpackedBytes >> 20, " MiB or ", maxMembers, " files"));
    }
    for (const zip_stat_t& facts : members)
        if (const fs::path place = placeFor(facts.name); !place.empty())
            unpack(archive, zip.get(), facts, files_.emplace_back(folder() / place));
    std::ranges::sort(files_);
}

} // namespace cauchy
