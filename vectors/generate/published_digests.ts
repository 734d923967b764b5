// The test values that the standards publish.
import type { DigestCase } from "../digest_cases.ts";
import type { VectorInput } from "../format.ts";

const text = (text: string): VectorInput => ({ text });
const filled = (fill: number, length: number): VectorInput => ({ fill, length });
const COUNTING_KEY = { hex: "0102030405060708090a0b0c0d0e0f10111213141516171819" };

export const PUBLISHED_DIGESTS: DigestCase[] = [
  { source: "RFC 1321", input: text(""), results: { md5: "d41d8cd98f00b204e9800998ecf8427e" } },
  { source: "RFC 1321", input: text("a"), results: { md5: "0cc175b9c0f1b6a831c399e269772661" } },
  { source: "RFC 1321", input: text("abc"), results: { md5: "900150983cd24fb0d6963f7d28e17f72" } },
  { source: "RFC 1321", input: text("message digest"), results: { md5: "f96b697d7cb7938d525a2f31aaf161d0" } },
  {
    source: "RFC 1321",
    input: text("abcdefghijklmnopqrstuvwxyz"),
    results: { md5: "c3fcd3d76192e4007dfb496cca67e13b" },
  },
  {
    source: "RFC 1321",
    input: text("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"),
    results: { md5: "d174ab98d277d9f5a5611c2c9f419d9f" },
  },
  {
    source: "RFC 1321",
    input: text("12345678901234567890123456789012345678901234567890123456789012345678901234567890"),
    results: { md5: "57edf4a22be3c955ac49da2e2107b67a" },
  },
  {
    source: "FIPS 180",
    input: text("abc"),
    results: {
      sha1: "a9993e364706816aba3e25717850c26c9cd0d89d",
      sha256: "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
      sha384:
        "cb00753f45a35e8bb5a03d699ac65007272c32ab0eded1631a8b605a43ff5bed8086072ba1e7cc2358baeca134c825a7",
      sha512: "ddaf35a193617abacc417349ae20413112e6fa4e89a97ea20a9eeee64b55d39a" +
        "2192992a274fc1a836ba3c23a3feebbd454d4423643ce80e2a9ac94fa54ca49f",
    },
  },
  {
    source: "FIPS 180",
    input: text("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq"),
    results: {
      sha1: "84983e441c3bd26ebaae4aa1f95129e5e54670f1",
      sha256: "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1",
    },
  },
  {
    source: "FIPS 180",
    input: text(
      "abcdefghbcdefghicdefghijdefghijkefghijklfghijklmghijklmnhijklmnoijklmnopjklm" +
        "nopqklmnopqrlmnopqrsmnopqrstnopqrstu",
    ),
    results: {
      sha384:
        "09330c33f71147e83d192fc782cd1b4753111b173b3b05d22fa08086e3b0f712fcc7c71a557e2db966c3e9fa91746039",
      sha512: "8e959b75dae313da8cf4f72814fc143f8f7779c6eb9f7fa17299aeadb6889018" +
        "501d289e4900f7e4331b99dec4b5433ac7d329eeb6dd26545e96e55b874be909",
    },
  },
  {
    source: "FIPS 180",
    input: filled(0x61, 1_000_000),
    results: {
      sha1: "34aa973cd4c4daa4f61eeb2bdbad27316534016f",
      sha256: "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0",
      sha384:
        "9d0e1809716474cb086e834e310a4a1ced149e9c00f248527972cec5704c2a5b07b8b3dc38ecc4ebae97ddd87f3d8985",
      sha512: "e718483d0ce769644e2e42c7bc15b4638e1f98b13b2044285632a803afa973eb" +
        "de0ff244877ea60a4cb0432ce577c31beb009c5c2c49aa2e4eadb217ad8cc09b",
    },
  },
];

export const PUBLISHED_HMACS: DigestCase[] = [
  {
    source: "RFC 2202 case 1",
    key: filled(0x0b, 16),
    input: text("Hi There"),
    results: { md5: "9294727a3638bb1c13f48ef8158bfc9d" },
  },
  {
    source: "RFC 2202 case 1",
    key: filled(0x0b, 20),
    input: text("Hi There"),
    results: { sha1: "b617318655057264e28bc0b6fb378c8ef146be00" },
  },
  {
    source: "RFC 2202 case 2",
    key: text("Jefe"),
    input: text("what do ya want for nothing?"),
    results: { md5: "750c783e6ab0b503eaa86e310a5db738", sha1: "effcdf6ae5eb2fa2d27416d5f184df9c259a7c79" },
  },
  {
    source: "RFC 2202 case 3",
    key: filled(0xaa, 16),
    input: filled(0xdd, 50),
    results: { md5: "56be34521d144c88dbb8c733f0e8b3f6" },
  },
  {
    source: "RFC 2202 case 3",
    key: filled(0xaa, 20),
    input: filled(0xdd, 50),
    results: { sha1: "125d7342b9ac11cd91a39af48aa17b4f63f175d3" },
  },
  {
    source: "RFC 2202 case 4",
    key: COUNTING_KEY,
    input: filled(0xcd, 50),
    results: { md5: "697eaf0aca3a3aea3a75164746ffaa79", sha1: "4c9007f4026250c6bc8414f9bf50c86c2d7235da" },
  },
  {
    source: "RFC 2202 case 5",
    key: filled(0x0c, 16),
    input: text("Test With Truncation"),
    results: { md5: "56461ef2342edc00f9bab995690efd4c" },
  },
  {
    source: "RFC 2202 case 5",
    key: filled(0x0c, 20),
    input: text("Test With Truncation"),
    results: { sha1: "4c1a03424b55e07fe7f27be1d58bb9324a9a5a04" },
  },
  {
    source: "RFC 2202 case 6",
    key: filled(0xaa, 80),
    input: text("Test Using Larger Than Block-Size Key - Hash Key First"),
    results: { md5: "6b1ab7fe4bd7bf8f0b62e6ce61b9d0cd", sha1: "aa4ae5e15272d00e95705637ce8a3b55ed402112" },
  },
  {
    source: "RFC 2202 case 7",
    key: filled(0xaa, 80),
    input: text("Test Using Larger Than Block-Size Key and Larger Than One Block-Size Data"),
    results: { md5: "6f630fad67cda0ee1fb1f562db3aa53e", sha1: "e8e99d0f45237d786d6bbaa7965c7808bbff1a91" },
  },
  {
    source: "RFC 4231 case 1",
    key: filled(0x0b, 20),
    input: text("Hi There"),
    results: {
      sha256: "b0344c61d8db38535ca8afceaf0bf12b881dc200c9833da726e9376c2e32cff7",
      sha384:
        "afd03944d84895626b0825f4ab46907f15f9dadbe4101ec682aa034c7cebc59cfaea9ea9076ede7f4af152e8b2fa9cb6",
      sha512: "87aa7cdea5ef619d4ff0b4241a1d6cb02379f4e2ce4ec2787ad0b30545e17cde" +
        "daa833b7d6b8a702038b274eaea3f4e4be9d914eeb61f1702e696c203a126854",
    },
  },
  {
    source: "RFC 4231 case 2",
    key: text("Jefe"),
    input: text("what do ya want for nothing?"),
    results: {
      sha256: "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843",
      sha384:
        "af45d2e376484031617f78d2b58a6b1b9c7ef464f5a01b47e42ec3736322445e8e2240ca5e69e2c78b3239ecfab21649",
      sha512: "164b7a7bfcf819e2e395fbe73b56e0a387bd64222e831fd610270cd7ea250554" +
        "9758bf75c05a994a6d034f65f8f0e6fdcaeab1a34d4a6b4b636e070a38bce737",
    },
  },
  {
    source: "RFC 4231 case 3",
    key: filled(0xaa, 20),
    input: filled(0xdd, 50),
    results: {
      sha256: "773ea91e36800e46854db8ebd09181a72959098b3ef8c122d9635514ced565fe",
      sha384:
        "88062608d3e6ad8a0aa2ace014c8a86f0aa635d947ac9febe83ef4e55966144b2a5ab39dc13814b94e3ab6e101a34f27",
      sha512: "fa73b0089d56a284efb0f0756c890be9b1b5dbdd8ee81a3655f83e33b2279d39" +
        "bf3e848279a722c806b485a47e67c807b946a337bee8942674278859e13292fb",
    },
  },
  {
    source: "RFC 4231 case 4",
    key: COUNTING_KEY,
    input: filled(0xcd, 50),
    results: {
      sha256: "82558a389a443c0ea4cc819899f2083a85f0faa3e578f8077a2e3ff46729665b",
      sha384:
        "3e8a69b7783c25851933ab6290af6ca77a9981480850009cc5577c6e1f573b4e6801dd23c4a7d679ccf8a386c674cffb",
      sha512: "b0ba465637458c6990e5a8c5f61d4af7e576d97ff94b872de76f8050361ee3db" +
        "a91ca5c11aa25eb4d679275cc5788063a5f19741120c4f2de2adebeb10a298dd",
    },
  },
  {
    source: "RFC 4231 case 6",
    key: filled(0xaa, 131),
    input: text("Test Using Larger Than Block-Size Key - Hash Key First"),
    results: {
      sha256: "60e431591ee0b67f0d8a26aacbf5b77f8e0bc6213728c5140546040f0ee37f54",
      sha384:
        "4ece084485813e9088d2c63a041bc5b44f9ef1012a2b588f3cd11f05033ac4c60c2ef6ab4030fe8296248df163f44952",
      sha512: "80b24263c7c1a3ebb71493c1dd7be8b49b46d1f41b4aeec1121b013783f8f352" +
        "6b56d037e05f2598bd0fd2215d6a1e5295e64f73f63f0aec8b915a985d786598",
    },
  },
  {
    source: "RFC 4231 case 7",
    key: filled(0xaa, 131),
    input: text(
      "This is a test using a larger than block-size key and a larger than block-si" +
        "ze data. The key needs to be hashed before being used by the HMAC algorithm.",
    ),
    results: {
      sha256: "9b09ffa71b942fcb27635fbcd5b0e944bfdc63644f0713938a7f51535c3a35e2",
      sha384:
        "6617178e941f020d351e2f254e8fd32c602420feb0b8fb9adccebb82461e99c5a678cc31e799176d3860e6110c46523e",
      sha512: "e37b6a775dc87dbaa4dfa9f96e5e3ffddebd71f8867289865df5a32d20cdc944" +
        "b6022cac3c4982b10d5eeb55c3e4de15134676fb6de0446065c97440fa8c6a58",
    },
  },
];
