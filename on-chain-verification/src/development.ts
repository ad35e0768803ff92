export {
  freeErc20Abi,
  freeErc20Bytecode,
  freeErc721Abi,
  freeErc721Bytecode,
  freeErc1155Abi,
  freeErc1155Bytecode,
} from "./generated/development.js";
