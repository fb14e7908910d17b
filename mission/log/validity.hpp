#pragma once

namespace headway {

namespace hwlog {
class Header;
class Record;
}  // namespace hwlog

// Checksums find damage. These find a log that another program wrote wrongly, before its numbers are used as
// places in lists.

bool is_valid(const hwlog::Header& header);
bool is_valid(const hwlog::Record& record, const hwlog::Header& header);

}  // namespace headway
