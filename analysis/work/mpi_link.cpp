#include <mpi.h>

#include <algorithm>
#include <climits>
#include <deque>
#include <stdexcept>
#include <vector>

#include "analysis/cores.hpp"
#include "analysis/work/link.hpp"

namespace headway {
namespace {

/// The ranks on one machine tell each other which cores they may use.
unsigned own_part_of_machine() {
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    const std::vector<int> own = allowed_cores();
    std::vector<int> users(own.size());
    MPI_Allreduce(own.data(), users.data(), static_cast<int>(own.size()), MPI_INT, MPI_SUM, machine);
    MPI_Comm_free(&machine);
    return part_of_cores(own, users, usable_cores());
}

// MPI's default handler ends the job on any error, so no call's result needs a check.
class MpiLink final : public Link {
public:
    MpiLink() {
        int provided = 0;
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
        MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
        MPI_Comm_size(MPI_COMM_WORLD, &size_);
        cores_ = own_part_of_machine();
    }
    ~MpiLink() override {
        for (Outgoing& letter : outgoing_) {
            MPI_Wait(&letter.request, MPI_STATUS_IGNORE);
        }
        MPI_Finalize();
    }

    [[nodiscard]] std::size_t rank() const override { return static_cast<std::size_t>(rank_); }
    [[nodiscard]] std::size_t size() const override { return static_cast<std::size_t>(size_); }
    [[nodiscard]] unsigned cores() const override { return cores_; }

    void send(std::size_t to, std::shared_ptr<const std::string> bytes) override {
        if (bytes->size() > INT_MAX) {
            throw std::length_error("a message between ranks is larger than 2 GB");
        }
        Outgoing& letter = outgoing_.emplace_back(Outgoing{std::move(bytes)});
        MPI_Isend(letter.bytes->data(), static_cast<int>(letter.bytes->size()), MPI_BYTE,
                  static_cast<int>(to), 0, MPI_COMM_WORLD, &letter.request);
    }

    std::optional<Letter> receive() override {
        while (!outgoing_.empty() && is_done(outgoing_.front().request)) {
            outgoing_.pop_front();
        }
        // A long message needs its sender's help, who may be asleep, so several are fetched side by side. A
        // probe that finds nothing may itself have brought a message in.
        for (int misses = 0; misses < 2;) {
            misses += fetch_next() ? 0 : 1;
        }
        if (incoming_.empty() || !is_done(incoming_.front().request)) {
            return std::nullopt;
        }
        Letter letter = std::move(incoming_.front().letter);
        incoming_.pop_front();
        return letter;
    }

    void abort(int status) override { MPI_Abort(MPI_COMM_WORLD, status); }

private:
    struct Outgoing {
        std::shared_ptr<const std::string> bytes;
        MPI_Request request = MPI_REQUEST_NULL;
    };
    struct Incoming {
        Letter letter;
        MPI_Request request = MPI_REQUEST_NULL;
    };

    static bool is_done(MPI_Request& request) {
        int done = 0;
        MPI_Test(&request, &done, MPI_STATUS_IGNORE);
        return done != 0;
    }

    bool fetch_next() {
        int found = 0;
        MPI_Message message = MPI_MESSAGE_NULL;
        MPI_Status status;
        MPI_Improbe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &found, &message, &status);
        if (found == 0) {
            return false;
        }
        int length = 0;
        MPI_Get_count(&status, MPI_BYTE, &length);
        Incoming& next = incoming_.emplace_back();
        next.letter.from = static_cast<std::size_t>(status.MPI_SOURCE);
        next.letter.bytes.resize(static_cast<std::size_t>(length));
        MPI_Imrecv(next.letter.bytes.data(), length, MPI_BYTE, &message, &next.request);
        return true;
    }

    int rank_ = 0;
    int size_ = 1;
    unsigned cores_ = 1;
    std::deque<Outgoing> outgoing_;
    std::deque<Incoming> incoming_;
};

}  // namespace

std::unique_ptr<Link> mpi_link() {
    return std::make_unique<MpiLink>();
}

}  // namespace headway
