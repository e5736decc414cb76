#include "import/source/trace/arithmetic.h"

#include "import/source/syntax/tree.h"

int64_t arithmetic_unary(uint32_t mark, int64_t operand)
{
    switch (mark) {
    case '-':
        return (int64_t)(0 - (uint64_t)operand);
    case '~':
        return ~operand;
    case '!':
        return !operand;
    case MARK_BYTE:
        return operand & 0xFF;
    default:
        return operand;
    }
}

static bool compare(uint32_t mark, int64_t left, int64_t right, int64_t *result)
{
    switch (mark) {
    case '<':
        *result = left < right;
        return true;
    case '>':
        *result = left > right;
        return true;
    case MARK2('<', '='):
        *result = left <= right;
        return true;
    case MARK2('>', '='):
        *result = left >= right;
        return true;
    case MARK2('=', '='):
        *result = left == right;
        return true;
    case MARK2('!', '='):
        *result = left != right;
        return true;
    case MARK2('&', '&'):
        *result = left && right;
        return true;
    case MARK2('|', '|'):
        *result = left || right;
        return true;
    default:
        return false;
    }
}

static bool power(int64_t base, int64_t exponent, int64_t *result)
{
    if (exponent < 0 || exponent > 62)
        return false;
    for (*result = 1; exponent > 0; exponent--)
        if (__builtin_mul_overflow(*result, base, result))
            return false;
    return true;
}

bool arithmetic_binary(uint32_t mark, int64_t left, int64_t right, int64_t *result)
{
    switch (mark) {
    case '+':
        return !__builtin_add_overflow(left, right, result);
    case '-':
        return !__builtin_sub_overflow(left, right, result);
    case '*':
        return !__builtin_mul_overflow(left, right, result);
    case MARK2('*', '*'):
        return power(left, right, result);
    case '/':
    case MARK2('/', '/'):
    case '%':
        if (right == 0 || left == INT64_MIN)
            return false;
        *result = mark == '%' ? left % right : left / right;
        return true;
    case MARK2('<', '<'):
    case MARK2('>', '>'):
        if (right < 0 || right > 62)
            return false;
        *result = mark == MARK2('<', '<') ? (int64_t)((uint64_t)left << right) : left >> right;
        return true;
    case '&':
        *result = left & right;
        return true;
    case '|':
        *result = left | right;
        return true;
    case '^':
        *result = left ^ right;
        return true;
    default:
        return compare(mark, left, right, result);
    }
}
