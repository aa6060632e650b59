#include "distributions/count_rows.hpp"

namespace qerdf {

template class WalkedRows<BaseCount>;

}  // namespace qerdf
